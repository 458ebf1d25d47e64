// Chooses which of TypeScript's findings are reported, for the command and the editor alike.

import type { TemplateError } from '../../diagnostics/catalogue.ts'
import { explainInCode, explainInTemplate, isInCode, isInModel, withoutEchoes } from './explain.ts'
import type { TypeScriptFinding } from './job.ts'
import { explainMissingKeys } from './missing-keys.ts'
import type { Overlay } from './overlay.ts'
import type { Tsconfig } from './tsconfigs.ts'

/** One run of TypeScript. */
export interface Run {
  overlay: Overlay
  root: string
  tsconfig: Tsconfig | undefined
  /** The projections whose errors are wanted. */
  roots: readonly string[]
  /** The files of the program. A JSON file that is not among them is a tsconfig. */
  files: readonly string[]
  /** Whether the errors in this file's own TypeScript are wanted. */
  isWantedCode: (file: string) => boolean
}

export function explainFindings(findings: readonly TypeScriptFinding[], run: Run): TemplateError[] {
  const { overlay, root, tsconfig, roots, files, isWantedCode } = run
  const errors = findings.flatMap((raw) => {
    const finding = {
      ...raw,
      message: explainMissingKeys(raw.message, overlay.inferredTypes, root),
    }
    const { file } = finding
    const projection = file && overlay.projections.get(file)
    if (isAboutComponent(finding) && !(projection && isInModel(finding, projection))) return []
    if (projection) {
      const isWanted = isInCode(finding, projection) ? isWantedCode(file) : roots.includes(file)
      return isWanted ? explainInTemplate(finding, projection) : []
    }
    const isWanted =
      !file || (file.endsWith('.json') && !files.includes(file)) || isWantedCode(file)
    return isWanted ? [explainInCode(finding, root, tsconfig?.path ?? `${root}/tsconfig.json`)] : []
  })
  return withoutEchoes(errors)
}

const MODULE_NOT_FOUND = 2307

/**
 * Plain TypeScript cannot resolve an import of a Vue, Svelte or Astro component. That error says
 * nothing about the project, so it is not reported, unless it leaves a `@model` unchecked.
 */
function isAboutComponent({ code, message }: TypeScriptFinding): boolean {
  return code === MODULE_NOT_FOUND && /\.(vue|svelte|astro)\W/.test(message)
}
