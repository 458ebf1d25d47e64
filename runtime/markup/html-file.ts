import type { Directives } from '../syntax/directives.ts'

/** Most of these get HTML's escaping by default, but none of them is HTML. */
const OTHER_LANGUAGE = /\.(css|[cm]?[jt]sx?|csv|ya?ml|toml|ini|sql|sh|json|txt|md|xml)(\.[^./]+)?$/i

export function isHtmlFile(path: string, { escape }: Pick<Directives, 'escape'>): boolean {
  if (escape?.text === 'contextual') return true
  return !OTHER_LANGUAGE.test(path) && !/^(json|xml|url|none)$/.test(escape?.text ?? '')
}
