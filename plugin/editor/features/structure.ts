// The outline, folding and linked editing. These need only the text.

import {
  SymbolKind,
  type DocumentSymbol,
  type FoldingRange,
  type LinkedEditingRanges,
} from 'vscode-languageserver'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import { rangeOf } from '../documents.ts'
import { findTags, nameSpan, opens, tagAt, withPartner, type EditorTag } from '../tags.ts'

/** An outline that is nested much deeper could not be sent as JSON. */
const MAX_DEPTH = 200

const SYMBOL_KINDS: Record<string, SymbolKind> = {
  '#': SymbolKind.Object,
  '^': SymbolKind.Boolean,
  $: SymbolKind.Property,
  '<': SymbolKind.Class,
  '>': SymbolKind.File,
}

export function outline(document: TextDocument): DocumentSymbol[] {
  const top = { symbols: [] as DocumentSymbol[], depth: 0 }
  const insides = new Map<EditorTag | undefined, typeof top>()
  for (const tag of findTags(document.getText())) {
    const kind = SYMBOL_KINDS[tag.sigil]
    const around = insides.get(tag.outer) ?? top
    // A section that is not closed yet holds nothing.
    insides.set(tag, around)
    if (!kind || !tag.name || around.depth > MAX_DEPTH) continue
    const children: DocumentSymbol[] = []
    around.symbols.push({
      name: tag.sigil + tag.name,
      kind,
      range: rangeOf(document, { start: tag.start, end: (tag.partner ?? tag).end }),
      selectionRange: rangeOf(document, nameSpan(tag)),
      children,
    })
    if (tag.partner) insides.set(tag, { symbols: children, depth: around.depth + 1 })
  }
  return top.symbols
}

/** A folded section keeps its closing tag in sight. */
export function folds(document: TextDocument): FoldingRange[] {
  const lineAt = (offset: number): number => document.positionAt(offset).line
  return findTags(document.getText())
    .flatMap((tag): FoldingRange[] => {
      const startLine = lineAt(tag.start)
      if (tag.sigil === '!') return [{ startLine, endLine: lineAt(tag.end), kind: 'comment' }]
      return opens(tag) && tag.partner
        ? [{ startLine, endLine: lineAt(tag.partner.start) - 1 }]
        : []
    })
    .filter(({ startLine, endLine }) => endLine > startLine)
}

export function linkedNames(
  document: TextDocument,
  offset: number,
): LinkedEditingRanges | undefined {
  const tag = tagAt(findTags(document.getText()), offset)
  if (!tag?.partner) return undefined
  const ranges = withPartner(tag, nameSpan(tag)).map((span) => rangeOf(document, span))
  return { ranges, wordPattern: '[^\\s{}]+' }
}
