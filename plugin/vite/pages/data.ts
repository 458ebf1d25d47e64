// Loads a page's model, and places whatever goes wrong with it at a line of the user's code.

import { fileURLToPath } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import { parse, type ParseError } from 'jsonc-parser'
import { isFile, readText } from '../../../runtime/files/read.ts'
import { locate } from '../../../runtime/syntax/locate.ts'
import {
  isTemplateError,
  pageDataFailed,
  type Location,
  type TemplateError,
} from '../../diagnostics/catalogue.ts'
import { RUNTIME_FILE } from '../../package-files.ts'
import { absolute, fromRoot } from '../../paths.ts'
import type { Exports } from './renderer.ts'

export async function loadData(
  path: string,
  root: string,
  importModule: (id: string) => Promise<Exports>,
): Promise<unknown> {
  const file = fromRoot(root, path)
  if (path.endsWith('.json')) return parseJson(file, readText(path, file))
  const exported = await importModule(path)
  if (!('default' in exported))
    throw pageDataFailed(
      { file, line: 1, column: 1 },
      'it has no default export. Export the model, or a function that gives it.',
    )
  return typeof exported.default === 'function' ? exported.default() : exported.default
}

function parseJson(file: string, text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    // Node's message has no position for some faults.
    const faults: ParseError[] = []
    parse(text, faults, { disallowComments: true })
    const { offset = 0, length = 0 } = faults[0] ?? {}
    throw pageDataFailed(
      locate({ file, text }, { start: offset, end: offset + length }),
      (error as Error).message.split('\n')[0]!,
    )
  }
}

/** The fields with which Vite places a fault in a module. */
interface ViteError extends Error {
  id?: string
  loc?: { file?: string; line: number; column: number }
}

/** `files` are the user's modules that have run. `fallback` is blamed if the error names none of them. */
export function explainFailure(
  thrown: unknown,
  files: ReadonlySet<string>,
  fallback: string,
  root: string,
): TemplateError {
  const error: ViteError = thrown instanceof Error ? thrown : new Error(String(thrown))
  if (isTemplateError(error)) return error
  const isOwn = (path: string): boolean =>
    files.has(path) && isFile(path) && !RUNTIME_FILE.test(path)
  const text = stripVTControlCharacters(`${error.message}\n${error.stack}`)
  const mentioned = Array.from(
    text.matchAll(/(?:\bat (?:async )?|[([] ?|^)([^\s([][^\n([]*?):(\d+):(\d+)/gm),
    ([, name, line, column]) => ({
      path: name!.startsWith('file:') ? absolute(fileURLToPath(name!)) : absolute(name!),
      line: Number(line),
      column: Number(column),
    }),
  )
  const { loc, id } = error
  const placed = loc
    ? [{ path: absolute(loc.file ?? id ?? ''), line: loc.line, column: loc.column + 1 }]
    : []
  const {
    path = fallback,
    line = 1,
    column = 1,
  } = [...mentioned.filter(({ path }) => isOwn(path)), ...placed].find((one) => isFile(one.path)) ??
  {}
  const message = stripVTControlCharacters(error.message)
    .replace(/^Transform failed with .*\n+/, '')
    .split('\n')[0]!
  return Object.assign(pageDataFailed(locationIn(path, line, column, root), message), {
    cause: thrown,
  })
}

function locationIn(path: string, line: number, column: number, root: string): Location {
  const file = fromRoot(root, path)
  const text = isFile(path) ? readText(path, file) : ''
  const start = text
    .split('\n', line - 1)
    .reduce((sum, above) => sum + above.length + 1, column - 1)
  return locate({ file, text }, { start, end: start })
}
