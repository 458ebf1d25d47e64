import {
  error,
  isTemplateError,
  partialNotFound,
  substitutionInTemplate,
  type TemplateError,
} from '../../runtime/errors.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import { partialsIn, walk, type Source, type Span } from '../../runtime/syntax/tree.ts'
import { EXTENSION } from '../bundler/ids.ts'
import { partsOf } from '../error-parts.ts'
import type { Host } from '../link/host.ts'
import { link, type Linked } from '../link/link.ts'
import { findWarnings } from '../link/warnings.ts'
import { editMarkup } from '../markup/edit-markup.ts'
import type { ResolvedOptions } from '../options/options.ts'
import type { Inline } from './find.ts'

const RAW_UNIT = /\r\n|[^]/g
const COOKED_UNIT = /\\(?:u\{(\w+)\}|u\w{4}|x\w{2}|(\r\n|[\r\n\u2028\u2029])|[^])|\r\n|[^]/g

export interface LinkedInline {
  /** Its offsets are those of the template's own text, and its lines and columns those of the script. */
  linked: Linked
  warnings: TemplateError[]
  toScript: (span: Span) => Span
}

/** Links a template that stands in the `script` at `path`. Its errors are placed in that script. */
export async function linkInline(
  inline: Inline,
  path: string,
  script: Source,
  options: ResolvedOptions,
  host: Host,
): Promise<LinkedInline> {
  if (inline.substitution) throw substitutionInTemplate(locate(script, inline.substitution))
  const offsets = rawOffsets(script.text, inline)
  const toScript = ({ start, end }: Span): Span => ({
    start: offsets[start]!,
    end: offsets[end] ?? inline.body.end,
  })

  function relocate(found: TemplateError): TemplateError {
    const { cause, ...span } = partsOf(found, inline.text)
    return error(found.code, locate(script, toScript(span)), cause)
  }

  // As if it were a template beside the script, so that `{{>row}}` does not mean row.ts.
  const ending = `.html${EXTENSION}`
  const standIn = path + ending
  const linked = await link(standIn, inline.text, options, host)
    .then((found) => editMarkup(found, options, host, false))
    .catch((thrown: unknown) => {
      // An error may also lie in the file of a fragment that it includes.
      const isOwn = isTemplateError(thrown) && thrown.file === script.file + ending
      throw isOwn ? relocate(thrown) : thrown
    })
  const own = partialsIn(linked.tree.nodes).find(
    ({ name }) => linked.partials.get(name) === standIn,
  )
  if (own)
    throw partialNotFound(locate(script, toScript(own)), own.name, [
      'files: an inline template cannot include its own fragments',
    ])

  const warnings = (await findWarnings(linked, options, host)).map(relocate)
  linked.tree.source.file = script.file
  walk(linked.tree.nodes, (node) => {
    if (node.type === 'text') return
    const { line, column } = locate(script, toScript(node))
    Object.assign(node, { line, column })
  })
  return { linked, warnings, toScript }
}

/** For each offset in a template literal's value, where that is written. */
function rawOffsets(code: string, { body: { start, end }, isRaw }: Inline): number[] {
  const offsets: number[] = []
  const units = code.slice(start, end).matchAll(isRaw ? RAW_UNIT : COOKED_UNIT)
  for (const { index, 1: codePoint, 2: continuation } of units) {
    if (!continuation) offsets.push(start + index)
    if (codePoint && parseInt(codePoint, 16) > 0xffff) offsets.push(start + index)
  }
  return [...offsets, end]
}
