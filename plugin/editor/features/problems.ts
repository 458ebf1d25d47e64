// What is wrong with one open file. These are the errors and warnings of `typed-mustache check`.

import type { Span } from '../../../runtime/syntax/tree.ts'
import type { TemplateError } from '../../diagnostics/catalogue.ts'
import { inOrder, reasonOf } from '../../diagnostics/format.ts'
import { findAllHazards } from '../../markup/hazards.ts'
import { findPlaceErrors } from '../../markup/place-errors.ts'
import { absolute } from '../../paths.ts'
import { NEEDS_TYPESCRIPT } from '../../types/check/typescript.ts'
import { noteUnread } from '../../types/unread-options.ts'
import { surroundingsAmong } from '../../warnings/surroundings.ts'
import { findWarnings } from '../../warnings/warnings.ts'
import { findTags, nameSpan } from '../tags.ts'
import type { FileSpan } from '../typescript/service.ts'
import { TypeScriptFailure } from '../typescript/process.ts'
import type { Current } from '../workspace.ts'

export interface Problem extends Span {
  message: string
  code?: string
  isWarning?: boolean
  /** For a fault in a partial, the tag that gives it the scope in which it is one. */
  includedAt?: FileSpan
}

export function toProblem(error: TemplateError): Problem {
  const { start = 0, end = 0, code } = error
  return { start, end, code, message: reasonOf(error) }
}

/** A problem that belongs to no tag, such as a broken config file. It is shown at the top of the template. */
export const atTop = (message: string): Problem => ({ start: 0, end: 0, message })

export async function findProblems(current: Current, path: string): Promise<Problem[]> {
  const { state } = current
  const projection = state.projection(path)
  if (!projection) return []
  const { templates, errors, source } = projection

  let known: ReturnType<typeof surroundingsAmong> | undefined
  const surroundings = async () => (known ??= surroundingsAmong(state.templates))
  const whole = templates.filter(({ error }) => !error)
  const warnings = await Promise.all(whole.map((template) => findWarnings(template, surroundings)))
  // A partial's places in the HTML depend on the templates that include it.
  const project = [...new Set([...state.templates, ...templates])]
  const isHere = ({ file }: TemplateError): boolean => file === source.file
  return [
    ...errors.map((error) => toProblem(noteUnread(error, state.projectOf(path).unread))),
    ...findPlaceErrors(project).filter(isHere).map(toProblem),
    ...(await typeProblems(current, path).catch((error) => {
      if (error instanceof TypeScriptFailure) return [atTop(error.message)]
      throw error
    })),
    ...inOrder([...findAllHazards(project), ...warnings.flat()].filter(isHere)).map((warning) => ({
      ...toProblem(warning),
      isWarning: true,
    })),
  ]
}

async function typeProblems({ state, checker }: Current, path: string): Promise<Problem[]> {
  const { isTyped, source, errors } = state.projection(path)!
  if (!checker) return isTyped ? [{ ...atTop(NEEDS_TYPESCRIPT), isWarning: true }] : []
  const typeErrors = async (typed: string): Promise<TemplateError[]> =>
    (await checker.errors(typed)).map((error) => noteUnread(error, state.projectOf(typed).unread))
  if (isTyped) {
    const found = await typeErrors(path)
    return found.map((error) =>
      error.file === source.file ? toProblem(error) : atTop(error.message),
    )
  }

  // `check` shows a partial's fault at the tag that includes it. The partial shows it at its own tag too.
  const problems = new Map<string, Problem>()
  for (const caller of errors.length ? [] : (state.callers.get(path)?.typed ?? [])) {
    for (const error of state.projection(caller)!.isTyped ? await typeErrors(caller) : []) {
      const { start, end, ...problem } = toProblem(error)
      const inPartial = faultInPartial(problem.message)
      if (inPartial?.file !== source.file) continue
      const { line, column, message } = inPartial
      const includedAt = { file: absolute(state.root, error.file), start, end }
      const key = `${line}:${column} ${message.split('\n', 1)[0]}`
      if (!problems.has(key))
        problems.set(key, { ...problem, ...nameAt(source.text, inPartial), message, includedAt })
    }
  }
  return [...problems.values()]
}

interface PartialFault {
  /** From the root. */
  file: string
  line: number
  column: number
  message: string
}

/** Reads `in row.mustache:1:5, included here: …`. */
export function faultInPartial(reason: string): PartialFault | undefined {
  const [, file, line, column, message] =
    /^in (.*?):(\d+):(\d+), included here: (.*)$/s.exec(reason) ?? []
  return file ? { file, line: Number(line), column: Number(column), message: message! } : undefined
}

/** The name in the tag that starts at a line and column. */
export function nameAt(text: string, { line, column }: PartialFault): Span {
  const start = text
    .split('\n', line - 1)
    .reduce((sum, above) => sum + above.length + 1, column - 1)
  const tag = findTags(text).find((one) => one.start === start)
  return tag ? nameSpan(tag) : { start, end: start }
}
