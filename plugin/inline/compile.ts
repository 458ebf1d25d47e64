import MagicString, { type SourceMap } from 'magic-string'
import { writeFunctions } from '../compiler/compile.ts'
import { template } from '../compiler/exports.ts'
import { Module, type Target } from '../compiler/module.ts'
import type { Linked } from '../link/link.ts'
import type { Found } from './find.ts'

/** The script with each inline template compiled. They move to the top, so that each is made once. */
export function compileInlines(
  code: string,
  { inlines, top }: Found,
  links: readonly Linked[],
  target: Target,
): { code: string; map: SourceMap } {
  const script = new MagicString(code)
  // A bundler's output may already have a `mustache$1`.
  let prefix = 'mustache$'
  while (code.includes(prefix)) prefix += '_'
  for (const [index, { start, end }] of inlines.entries()) {
    const linked = links[index]!
    const module = new Module(linked, target)
    const render = writeFunctions(module, linked.tree.nodes, module.names.global('inline'))
    module.body.line(`return ${template(module, module.file, render)}`)
    const name = `${prefix}${index + 1}`
    script.appendLeft(top, `;${module.finishAsConstant(name)}`)
    script.update(start, end, name)
  }
  // Rollup warns about an import from an external module if nothing mentions it any more.
  const tags = new Set(
    inlines.map(({ start }) => /^[\p{ID_Continue}$]+/u.exec(code.slice(start))?.[0]),
  )
  for (const tag of tags) if (tag) script.appendLeft(top, `void ${tag};`)
  return { code: script.toString(), map: script.generateMap({ hires: 'boundary' }) }
}
