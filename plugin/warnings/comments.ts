// Comments that do not do what they seem to. A directive that is lost would turn its check off in silence.

import {
  directiveIgnored,
  directiveMisplaced,
  directiveUnknown,
  handlebarsSyntax,
  type TemplateError,
} from '../diagnostics/catalogue.ts'
import { DIRECTIVE_NAMES, directiveName, isSwitch } from '../../runtime/syntax/directives.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import { walk, type Source, type Tag, type Tree } from '../../runtime/syntax/tree.ts'
import { closest } from '../diagnostics/closest.ts'

const ANY_DIRECTIVE = `@(${DIRECTIVE_NAMES.join('|')})(?![\\w/-])`
const STARTS_LINE = new RegExp(`^[ \\t*-]*${ANY_DIRECTIVE}`, 'm')
const SECOND = new RegExp(`\\s${ANY_DIRECTIVE}`)
const WITHOUT_AT = /^(model)\s+(?:\{|import\()/
const WITHOUT_BANG = new RegExp(`^${ANY_DIRECTIVE}\\s`)

export function commentWarnings({ source, nodes, comments }: Tree): TemplateError[] {
  const warnings = comments.flatMap((comment) => warningFor(comment, source) ?? [])
  walk(nodes, (node) => {
    const name = node.type === 'variable' && WITHOUT_BANG.exec(node.name)?.[1]
    if (name) warnings.push(directiveMisplaced(locate(source, node), name))
  })
  return warnings
}

function warningFor(comment: Tag, source: Source): TemplateError | undefined {
  const text = comment.name
  const name = directiveName(comment)
  const isDirective = !!name && DIRECTIVE_NAMES.includes(name)
  const lost = isDirective ? SECOND.exec(text) : (STARTS_LINE.exec(text) ?? WITHOUT_AT.exec(text))
  if (lost) return directiveMisplaced(locate(source, comment), lost[1]!)

  if (isSwitch(name) && !/^@\w+\s+false$/.test(text))
    return directiveIgnored(locate(source, comment), name)

  const guess = name && !isDirective && closest(name, DIRECTIVE_NAMES)
  if (guess) return directiveUnknown(locate(source, comment), name, guess)

  if (!text.startsWith('--') || !text.includes('{{') || text.endsWith('--')) return undefined
  const instead = 'A comment ends at the first "}}", so take the tags out of it.'
  return handlebarsSyntax(locate(source, comment), '{{!-- --}} around tags', instead)
}
