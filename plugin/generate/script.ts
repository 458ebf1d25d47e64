import MagicString from 'magic-string'
import type { ParsedScript } from '../graph/inline-source.ts'
import type { LinkedTemplate } from '../graph/template.ts'
import { braced, print } from './code.ts'
import { templateExpression } from './exports.ts'
import type { Generated, NodesOf } from './generate.ts'
import { Module } from './module.ts'
import type { Target } from './target.ts'

/** The script with each inline template compiled. They move to the top, so that each is made once. */
export function generateScript(
  { source: { text }, inlines, top }: ParsedScript,
  templates: readonly LinkedTemplate[],
  nodesOf: NodesOf,
  target: Target,
): Generated {
  // An edit to an inline template is an edit to its script, so nothing else has to follow the template.
  const own: Target = { ...target, engine: 'compiler', hot: false, rereader: undefined }
  const script = new MagicString(text)
  // A bundler's output may already have a `mustache$1`.
  let prefix = 'mustache$'
  while (text.includes(prefix)) prefix += '_'

  for (const [index, { start, end }] of inlines.entries()) {
    const name = `${prefix}${index + 1}`
    const module = new Module(own, `${name}$`)
    const template = templates[index]!
    const value = templateExpression(module, template, nodesOf(template), { role: 'page' })
    const body = braced([...module.declarations, ['return ', value]])
    const { code } = print([
      ...module.imports,
      [`const ${name} = /* @__PURE__ */ (() => `, body, ')();'],
    ])
    script.appendLeft(top, `;${code}`)
    script.update(start, end, name)
  }
  // Rollup warns about an import from an external module if nothing mentions it any more.
  const tags = new Set(
    inlines.map(({ start }) => /^[\p{ID_Continue}$]+/u.exec(text.slice(start))?.[0]),
  )
  for (const tag of tags) if (tag) script.appendLeft(top, `void ${tag};`)
  return { code: script.toString(), map: script.generateMap({ hires: 'boundary' }) }
}
