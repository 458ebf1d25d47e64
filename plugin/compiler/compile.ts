import type { Linked } from '../link/link.ts'
import * as links from './links.ts'
import { literal } from './literal.ts'
import { Module, stemOf, type Target } from './module.ts'
import { RenderFunction } from './render-function.ts'
import type { GeneratedModule } from './writer.ts'

/** A module in which the template is straight-line JavaScript. */
export function compile(linked: Linked, target: Target): GeneratedModule {
  const module = new Module(linked, target)
  const { body } = module
  const name = module.names.global(stemOf(linked.path))
  const tag = { line: 1, column: 1 }

  if (target.form === 'page') {
    body.open({ code: `function ${name}(model) {`, tag })
    new RenderFunction(module, undefined).write(linked.tree.nodes, 'model')
    body.close('}')
    body.line()
    body.line(`export default ${links.template(module, name)}`)
  } else {
    module.provide(target.partialId(linked.path), name)
    body.open({ code: `export default function ${name}(context, inclusion) {`, tag })
    new RenderFunction(module, 'inclusion.indent').write(linked.tree.nodes, 'context')
    body.close('}')
  }
  return module.finish()
}

/** A module that holds the template's text, for the interpreter. */
export function embed(linked: Linked, target: Target): GeneratedModule {
  const module = new Module(linked, target)
  const partial = module.call(
    'interpretPartial',
    literal(linked.tree.source.text),
    links.unit(module),
  )
  const code =
    target.form === 'page'
      ? links.template(module, module.call('asPage', partial, links.escaper(module)))
      : partial
  module.body.line({ code: `export default ${code}`, tag: { line: 1, column: 1 } })
  return module.finish()
}
