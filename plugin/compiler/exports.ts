// A module's exports, with the wrappers that let them follow edits.

import { fingerprint } from '../../runtime/development/source-file.ts'
import { isFile } from '../../runtime/files/read.ts'
import { splitFragment, withFragment } from '../../runtime/syntax/fragments.ts'
import { partialsIn } from '../../runtime/syntax/tree.ts'
import * as links from './links.ts'
import { literal, literals, propertyName, quoted } from './literal.ts'
import type { Module, Target } from './module.ts'
import { TOP } from './writer.ts'

export function isWrapped({ hot, rereader, streaming }: Target): boolean {
  return hot || streaming || rereader !== undefined
}

/** `built` is an expression for the function that renders the file, or this `fragment` of it. */
export function exportTemplate(module: Module, built: string, fragment: string | undefined): void {
  const { body, target, linked } = module
  const { form, rereader, hot } = target
  const { file } = linked.tree.source
  const own = idOf(file, fragment, linked.isVerbatim)
  const id = own === file ? module.file : literal(own)
  const render = rereader
    ? `${module.import(rereader, 'rereader')}.${form}(${origin(module, fragment)}, ${built})`
    : built

  let code = render
  if (hot && form === 'page')
    code = module.call(
      'hotPage',
      definition(module, id, render),
      module.file,
      includes(module),
      "() => import.meta.hot.invalidate('for an export with no onUpdate subscriber')",
    )
  else if (hot) code = module.call('hotPartial', id, includes(module), render)
  else if (form === 'page') code = template(module, id, render)

  if (form === 'page' && fragment !== undefined) {
    const name = module.names.global(`${fragment} template`)
    body.line({ code: `const ${name} = ${code}`, tag: TOP })
    body.line(`export { ${name} as ${propertyName(fragment)} }`)
    return
  }
  body.line({ code: `export default ${code}`, tag: TOP })
  // The callback gets nothing if the edit broke the template.
  if (hot)
    body.line(`import.meta.hot?.accept((next) => next && ${module.call(`${form}Changed`, id)})`)
}

/** The template that user code gets. */
export function template(module: Module, id: string, render: string): string {
  return `/* @__PURE__ */ ${module.call(module.target.streaming ? 'writableTemplate' : 'template', definition(module, id, render))}`
}

function definition(module: Module, id: string, render: string): string {
  const { contentType, helpers } = module.linked
  const fields = [`id: ${id}`, `contentType: ${literal(contentType)}`, `render: ${render}`]
  if (helpers)
    fields.push(`helpers: ${module.import(helpers, 'helpers', (name) => `* as ${name}`)}`)
  return `{ ${fields.join(', ')} }`
}

function includes({ linked, target }: Module): string {
  const idFor = (path: string, fragment?: string): string =>
    idOf(target.nameOf(path), fragment, linked.verbatim.has(path))
  const named = [...linked.partials].map(([name, path]) => idFor(path, splitFragment(name)[1]))
  return literals([...named, ...[...linked.dynamicPartials.values()].map((path) => idFor(path))])
}

function idOf(file: string, fragment: string | undefined, verbatim: boolean): string {
  return withFragment(file, fragment) + (verbatim ? '?verbatim' : '')
}

function origin(module: Module, fragment: string | undefined): string {
  const { path, tree, directives, escape } = module.linked
  const fields = [`path: ${literal(path)}`, `partials: ${links.finder(module, 'partials')}`]
  // Another plugin may have made the template up.
  if (isFile(path)) fields.push(`version: '${fingerprint(path)}'`)
  if (fragment !== undefined) fields.push(`fragment: ${literal(fragment)}`)
  if (partialsIn(tree.nodes).some((node) => node.dynamic))
    fields.push(
      `dynamicPartials: ${links.finder(module, 'dynamicPartials')}`,
      `globs: ${literals(directives.dynamicPartials.map(({ text }) => text))}`,
    )

  const modules: string[] = []
  if (directives.escape && typeof escape !== 'string')
    modules.push(`${quoted(`escape ${directives.escape.text}`)}: ${links.escaper(module)}`)
  if (directives.formatter)
    modules.push(`${quoted(`formatter ${directives.formatter.text}`)}: ${links.formatter(module)}`)
  if (modules.length) fields.push(`modules: { ${modules.join(', ')} }`)
  return `{ ${fields.join(', ')} }`
}
