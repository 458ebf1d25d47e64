import { substitutionInTemplate } from '../errors.ts'
import type { Template } from '../template.ts'
import { interpret } from './interpret.ts'

const templates = /* @__PURE__ */ new WeakMap<TemplateStringsArray, Template>()

/**
 * An inline template: mustache<Model>`Hello {{name}}`. The plugin compiles it, and checks it against
 * `Model`. Without the plugin it is interpreted.
 */
export function mustache<Model = unknown>(
  text: TemplateStringsArray,
  ...noSubstitutions: []
): Template<Model> {
  if (noSubstitutions.length) throw substitutionInTemplate({ file: 'template', line: 1, column: 1 })
  // A malformed escape leaves nothing cooked. `interpret` drops one byte-order mark, which must be ours.
  if (!templates.has(text)) templates.set(text, interpret(`\ufeff${text[0] ?? text.raw[0]}`))
  return templates.get(text)!
}
