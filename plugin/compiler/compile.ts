import type { Linked } from '../link/link.ts'
import { exportTemplate, isWrapped } from './exports.ts'
import * as links from './links.ts'
import { literal } from './literal.ts'
import { Module, stemOf, type Target } from './module.ts'
import { RenderFunction } from './render-function.ts'
import type { GeneratedModule } from './writer.ts'

/** The module for a template. */
export function generate(linked: Linked, target: Target): GeneratedModule {
  const module = new Module(linked, target)
  if (target.engine === 'compiler') compile(module)
  else embed(module)
  return module.finish()
}

/** The template becomes straight-line JavaScript. */
function compile(module: Module): void {
  const { body, linked, target } = module
  const name = module.names.global(stemOf(linked.path))
  const tag = { line: 1, column: 1 }
  // A hoisted export is there even while a cycle of partials is still being imported.
  const isExport = target.form === 'partial' && !isWrapped(target)

  if (target.form === 'page') {
    body.open({ code: `function ${name}(model) {`, tag })
    new RenderFunction(module, undefined).write(linked.tree.nodes, 'model')
  } else {
    module.provide(target.partialId(linked.path), name)
    body.open({
      code: `${isExport ? 'export default ' : ''}function ${name}(context, inclusion) {`,
      tag,
    })
    new RenderFunction(module, 'inclusion.indent').write(linked.tree.nodes, 'context')
  }
  body.close('}')
  if (isExport) return
  body.line()
  exportTemplate(module, name)
}

/** The module holds the template's text, for the interpreter or for mustache.js. */
function embed(module: Module): void {
  const { linked, target } = module
  const args = [literal(linked.tree.source.text), links.unit(module)]
  const partial = target.mustacheJs
    ? module.call('withMustacheJs', module.import(target.mustacheJs, 'mustache js'), ...args)
    : module.call('interpretPartial', ...args)
  exportTemplate(
    module,
    target.form === 'page' ? module.call('asPage', partial, links.escaper(module)) : partial,
  )
}
