// Parses the inline templates of a script, so that their errors and positions point into the script.

import { locate } from '../../runtime/syntax/locate.ts'
import { walk, type Source, type Span } from '../../runtime/syntax/tree.ts'
import { substitutionInTemplate } from '../diagnostics/catalogue.ts'
import { findInlines, type Inline } from './find-inlines.ts'
import { parseFile, type ParsedFile } from './parsed-file.ts'

const RAW_UNIT = /\r\n|[^]/g
const COOKED_UNIT = /\\(?:u\{(\w+)\}|u\w{4}|x\w{2}|(\r\n|[\r\n\u2028\u2029])|[^])|\r\n|[^]/g

export interface ParsedInline extends Inline {
  /** Its offsets are those of the template's own text. Its lines and columns are those of the script. */
  parsed: ParsedFile
}

export interface ParsedScript {
  source: Source
  inlines: ParsedInline[]
  /** Where statements may be added: after any shebang and directives. */
  top: number
}

export function parseScript(source: Source, path: string): ParsedScript {
  const { inlines, top } = findInlines(source.text, path)
  return {
    source,
    top,
    inlines: inlines.map((one) => ({ ...one, parsed: parseInline(one, source) })),
  }
}

export function hasModel({ model, parsed }: ParsedInline): boolean {
  return model !== undefined || parsed.directives.model !== undefined
}

function parseInline(inline: Inline, script: Source): ParsedFile {
  const offsets = rawOffsets(script.text, inline)
  const toHost = ({ start, end }: Span): Span => ({
    start: offsets[start]!,
    end: offsets[end] ?? inline.body.end,
  })
  const source = { file: script.file, text: inline.text, host: { source: script, toHost } }
  const parsed = parseFile(source)
  if (inline.substitution)
    parsed.error = substitutionInTemplate(locate(script, inline.substitution))
  walk(parsed.tree.nodes, (node) => {
    if (node.type === 'text') return
    const { line, column } = locate(source, node)
    Object.assign(node, { line, column })
  })
  return parsed
}

/** For each offset in a template literal's value, the offset in the script at which that is written. */
function rawOffsets(code: string, { body: { start, end }, isRaw }: Inline): number[] {
  const offsets: number[] = []
  const units = code.slice(start, end).matchAll(isRaw ? RAW_UNIT : COOKED_UNIT)
  for (const { index, 1: codePoint, 2: continuation } of units) {
    if (!continuation) offsets.push(start + index)
    if (codePoint && parseInt(codePoint, 16) > 0xffff) offsets.push(start + index)
  }
  return [...offsets, end]
}
