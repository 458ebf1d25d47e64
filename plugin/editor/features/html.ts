// What VS Code knows of HTML, for the text between the tags.

import * as html from 'vscode-html-languageservice'
import type {
  CompletionList,
  FoldingRange,
  Hover,
  LinkedEditingRanges,
  Position,
} from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { isHtmlFile } from '../../../runtime/markup/html-file.ts'
import { findTags } from '../tags.ts'

/** The library parses the whole text for each question. */
const MAX_LENGTH = 1_000_000

const service = html.getLanguageService()

export interface HtmlView {
  complete(position: Position): CompletionList
  hover(position: Position): Hover | null
  folds(): FoldingRange[]
  linkedNames(position: Position): LinkedEditingRanges | null
}

/** Undefined for a template of another format, and for a page, which the editor's own HTML support serves. */
export function htmlView(original: TextDocument): HtmlView | undefined {
  const text = original.getText()
  if (text.length > MAX_LENGTH || original.languageId === 'html') return undefined
  const tags = findTags(text)
  const escape = tags.find(({ sigil, name }) => sigil === '!' && /^@escape\s/.test(name))
  const directives = escape ? { escape: { ...escape, text: escape.name.slice(8).trim() } } : {}
  if (!isHtmlFile(original.uri, directives)) return undefined

  // The tags become blanks, since the `>` in `{{>name}}` would end an element's tag.
  const pieces = tags.map(
    ({ start, end }, index) =>
      text.slice(tags[index - 1]?.end, start) + text.slice(start, end).replace(/[^\r\n]/g, ' '),
  )
  const document = TextDocument.create(
    original.uri,
    'html',
    0,
    pieces.join('') + text.slice(tags.at(-1)?.end),
  )
  const parsed = service.parseHTMLDocument(document)
  return {
    complete: (position) => service.doComplete(document, position, parsed) as CompletionList,
    hover: (position) => service.doHover(document, position, parsed),
    folds: () => service.getFoldingRanges(document),
    linkedNames(position) {
      const ranges = service.findLinkedEditingRanges(document, position, parsed)
      return ranges && { ranges }
    },
  }
}
