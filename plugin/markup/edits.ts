import type { TextNode } from '../../runtime/syntax/tree.ts'

export interface Asset {
  path: string
  /** Whether a data URL will do. */
  inline: boolean
}

/** An asset's URL, in the place of static text. Its text is `/`, so that the tokenizer reads it as a path. */
export interface AssetNode extends TextNode {
  asset: Asset
}

/** Replaces a span of a text node. The offsets count the characters of its `lines`. */
export interface Edit {
  start: number
  end: number
  parts: readonly (string | Asset)[]
}

/** Joining this many pieces frees them, which keeps a large file's edits within memory. */
const MAX_PIECES = 1000

/**
 * The nodes that `edits`, which are in order, make of a text. A line start that an edit covers or
 * touches is gone, and so is the indentation that a partial would get there.
 */
export function applyEdits(node: TextNode, text: string, edits: Iterable<Edit>): TextNode[] {
  const nodes: (TextNode | AssetNode)[] = []
  let lines: string[] = []
  // The line being written is `joined`, and then `pieces`.
  let joined = ''
  let pieces: string[] = []
  let cursor = 0
  let line = 0
  let lineEnd = node.lines[0]!.length
  let hasChanged = false

  function endLine(): void {
    lines.push(joined + pieces.join(''))
    joined = ''
    pieces = []
  }

  /** Copies the text up to `offset`, with the line starts before it. */
  function copyTo(offset: number): void {
    for (
      ;
      lineEnd < offset && line < node.lines.length - 1;
      lineEnd += node.lines[++line]!.length
    ) {
      pieces.push(text.slice(cursor, (cursor = lineEnd)))
      endLine()
    }
    pieces.push(text.slice(cursor, offset))
  }

  for (const { start, end, parts } of edits) {
    hasChanged = true
    copyTo(start)
    cursor = end
    while (lineEnd <= end && line < node.lines.length - 1) lineEnd += node.lines[++line]!.length
    for (const part of parts) {
      if (typeof part === 'string') pieces.push(part)
      else {
        endLine()
        nodes.push({ ...node, lines }, { ...node, lines: ['/'], asset: part })
        lines = []
      }
    }
    if (pieces.length > MAX_PIECES) joined += pieces.splice(0).join('')
  }
  if (!hasChanged) return [node]
  copyTo(Infinity)
  endLine()
  return [...nodes, { ...node, lines }]
}
