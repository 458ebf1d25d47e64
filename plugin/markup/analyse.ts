import type { Node } from '../../runtime/syntax/tree.ts'
import type { Linked } from '../link/link.ts'
import { flatten, type Flat } from './flatten.ts'
import { tokenize, type Tokens } from './tokenize.ts'

export interface Markup extends Flat, Tokens {}

/** These get HTML's escaping by default, but are no HTML. */
const OTHER_LANGUAGE = /\.(css|[cm]?[jt]sx?|csv|ya?ml|toml|ini|sql|sh|json|txt|md|xml)(\.[^./]+)?$/i

export function isHtml({ path, contentType, directives, escape }: Linked): boolean {
  const isRedirected = directives.escape && typeof escape === 'string' && escape !== 'html'
  return contentType === 'text/html' && !isRedirected && !OTHER_LANGUAGE.test(path)
}

export function analyse(nodes: readonly Node[], { rules }: Linked): Markup {
  const flat = flatten(nodes, rules)
  return { ...flat, ...tokenize(flat.html) }
}
