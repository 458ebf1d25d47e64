import { readDirectives, type Directives } from '../../runtime/syntax/directives.ts'
import { Fragments } from '../../runtime/syntax/fragments.ts'
import { parse } from '../../runtime/syntax/parse.ts'
import type { Source, Tree } from '../../runtime/syntax/tree.ts'
import { isTemplateError, type TemplateError } from '../diagnostics/catalogue.ts'
import { assertType } from '../options/directives.ts'
import { assertCheckFitsHeap, assertFitsHeap } from './limits.ts'
import { onlyModel, repair } from './repair.ts'

/** A template's text, parsed. Nothing here depends on other files or on the options. */
export interface ParsedFile {
  source: Source
  /** If there is an `error`, the tree and the directives hold what could be saved. */
  tree: Tree
  directives: Directives
  fragments: Fragments
  error: TemplateError | undefined
  /** The offset up to which the tags in `tree` are those in `source`. */
  intact: number
  /** A hash of the bytes on disk, for `reread`. Absent if the text is not from a file. */
  version?: string | undefined
}

/** Never throws for a fault in the text. An editor and the type checker go on with what is left. */
export function parseFile(source: Source): ParsedFile {
  try {
    return parseText(source)
  } catch (error) {
    if (!isTemplateError(error)) throw error
    return Object.assign(salvage(source, error), { source, error })
  }
}

/** For a file whose bytes could not be turned into text. */
export function unreadableFile(file: string, error: TemplateError): ParsedFile {
  return Object.assign(parseText({ file, text: '' }), { error })
}

function parseText(source: Source, intact = source.text.length): ParsedFile {
  assertFitsHeap(source)
  const tree = parse(source)
  const directives = readDirectives(tree)
  if (directives.model) {
    assertType(source, directives.model)
    assertCheckFitsHeap(source)
  }
  return { source, tree, directives, fragments: new Fragments(tree), error: undefined, intact }
}

/** Keeps the text up to the error if it can, and otherwise `@model` alone, so that importers keep their type. */
function salvage(source: Source, error: TemplateError): ParsedFile {
  for (const attempt of source.host ? [] : [repair, onlyModel]) {
    try {
      const { text, intact } = attempt(source, error)
      const parsed = parseText({ file: source.file, text }, intact)
      if (parsed.directives.model || !source.text.includes('@model')) return parsed
    } catch (failure) {
      if (!isTemplateError(failure)) throw failure
    }
  }
  return parseText({ file: source.file, text: '' })
}
