// A fix for TypeScript's own "Cannot find module './page.mustache'".

import { modify } from 'jsonc-parser'
import type { Diagnostic } from 'vscode-languageserver'
import { fromRoot } from '../../paths.ts'
import { createOwnerFinder } from '../../types/check/owners.ts'
import { readsDeclarations, usesMapper } from '../../types/declarations.ts'
import type { ProjectState } from '../project-state.ts'
import type { Fix } from './fixes.ts'

const FLAG = 'allowArbitraryExtensions'
/** The module is not found, or its declaration is found but the flag is not set. */
const CODES = ['2307', '6263']

export function isUntypedImport({ code, message }: Diagnostic): boolean {
  return CODES.includes(String(code)) && String(message).includes(".mustache'")
}

/** Makes the script's tsconfig read declarations. The server writes them once that is saved. */
export function typeImports(state: ProjectState, script: string): Fix | undefined {
  const tsconfig = createOwnerFinder(state.tsconfigs)(script)
  if (!tsconfig || readsDeclarations(tsconfig) || usesMapper(tsconfig)) return undefined
  const file = tsconfig.path
  const text = state.textOf(file)
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  '
  const formattingOptions = { insertSpaces: indent[0] === ' ', tabSize: indent.length }
  return {
    title: `Type imported templates: set "${FLAG}" in ${fromRoot(state.root, file)}`,
    edits: modify(text, ['compilerOptions', FLAG], true, { formattingOptions }).map(
      ({ offset, length, content }) => ({
        file,
        start: offset,
        end: offset + length,
        text: content,
      }),
    ),
  }
}
