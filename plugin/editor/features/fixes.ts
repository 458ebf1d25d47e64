// The edit that each "Did you mean" stands for.

import { distance } from 'fastest-levenshtein'
import type { Span } from '../../../runtime/syntax/tree.ts'
import { absolute } from '../../paths.ts'
import { cursorAt, inFile } from '../cursor.ts'
import type { ProjectState } from '../project-state.ts'
import { withPartner, type EditorTag } from '../tags.ts'
import type { FileSpan } from '../typescript/service.ts'
import { faultInPartial, nameAt, type Problem } from './problems.ts'

export interface Edit extends FileSpan {
  text: string
}

export interface Fix {
  title: string
  edits: Edit[]
}

/** Ours has double quotes, and TypeScript's has single ones. */
const GUESS = /Did you mean (?:"(.*?)"|'(.*?)')\?/

export function fixFor(state: ProjectState, path: string, problem: Problem): Fix | undefined {
  const [, ours, typescripts] = GUESS.exec(problem.message) ?? []
  const text = ours ?? typescripts
  if (text === undefined) return undefined
  const title = `Change to "${text}"`
  if (typescripts)
    return { title, edits: [{ file: path, start: problem.start, end: problem.end, text }] }

  const inPartial = faultInPartial(problem.message)
  const file = inPartial ? absolute(state.root, inPartial.file) : path
  const { start, end } = inPartial ? nameAt(state.textOf(file), inPartial) : problem
  const cursor = cursorAt(state, file, Math.min(start + 1, end))
  if (cursor && problem.code === 'text_unknown') {
    // In a partial, the problem is at the transform's name and not at its body.
    const { tag, template } = cursor
    const body = tag?.partner
      ? inFile(template, { start: tag.end, end: tag.partner.start })
      : { start, end }
    return { title, edits: [{ ...body, file, text }] }
  }
  if (!cursor?.tag) return undefined
  const { tag, template } = cursor
  const words = wordsIn(tag, problem).filter((word) => inFile(template, word).end > start)
  const [word] = words
    .filter((one) => inFile(template, one).start < end)
    .map((span) => ({ span, written: cursor.text.slice(span.start, span.end) }))
    .filter(({ written }) => written !== text)
    .sort((a, b) => distance(a.written, text) - distance(b.written, text))
  if (!word) return undefined
  const edits = withPartner(tag, word.span).map((span) => ({
    ...inFile(template, span),
    file,
    text,
  }))
  return { title, edits }
}

/** The parts of a tag's name that a guess may replace. */
function wordsIn({ name, nameStart, sigil }: EditorTag, { code }: Problem): Span[] {
  const pattern =
    sigil === '!'
      ? /^\S+/g
      : code === 'partial_not_found'
        ? /^[^#]+/g
        : sigil === '$'
          ? /.+/g
          : /[^.*]+/g
  return Array.from(name.matchAll(pattern), ({ 0: word, index }) => ({
    start: nameStart + index,
    end: nameStart + index + word.length,
  }))
}
