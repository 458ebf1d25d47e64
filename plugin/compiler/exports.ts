// A module's export, with the wrappers that let it follow edits.

import { fingerprint } from '../../runtime/development/source-file.ts'
import { partialsIn } from '../../runtime/syntax/tree.ts'
import * as links from './links.ts'
import { literal, literals, quoted } from './literal.ts'
import type { Module, Target } from './module.ts'

export function isWrapped({ hot, rereader }: Target): boolean {
  return hot || rereader !== undefined
}

/** `built` is an expression for the function that renders the page or the partial. */
export function exportTemplate(module: Module, built: string): void {
  const { body, target } = module
  const { form, rereader } = target
  const render = rereader
    ? `${module.import(rereader, 'rereader')}.${form}(${origin(module)}, ${built})`
    : built
  const exportDefault = (code: string): void =>
    body.line({ code: `export default ${code}`, tag: { line: 1, column: 1 } })

  if (!target.hot) {
    return exportDefault(
      form === 'page'
        ? `/* @__PURE__ */ ${module.call('template', definition(module, render))}`
        : render,
    )
  }
  const { partials, dynamicPartials } = module.linked
  const includes = literals([...partials.values(), ...dynamicPartials.values()].map(target.nameOf))
  exportDefault(
    form === 'page'
      ? module.call(
          'hotPage',
          definition(module, render),
          includes,
          '() => import.meta.hot.invalidate()',
        )
      : module.call('hotPartial', module.file, includes, render),
  )
  // The callback gets nothing if the edit broke the template.
  body.line(
    `import.meta.hot?.accept((next) => next && ${module.call(`${form}Changed`, module.file)})`,
  )
}

function definition(module: Module, render: string): string {
  const { contentType, helpers } = module.linked
  const fields = [`id: ${module.file}`, `contentType: ${literal(contentType)}`, `render: ${render}`]
  if (helpers)
    fields.push(`helpers: ${module.import(helpers, 'helpers', (name) => `* as ${name}`)}`)
  return `{ ${fields.join(', ')} }`
}

function origin(module: Module): string {
  const { path, tree, directives, escape } = module.linked
  const fields = [
    `path: ${literal(path)}`,
    `version: '${fingerprint(path)}'`,
    `partials: ${links.finder(module, 'partials')}`,
  ]
  if (partialsIn(tree.nodes).some((node) => node.dynamic))
    fields.push(`dynamicPartials: ${links.finder(module, 'dynamicPartials')}`)

  const modules: string[] = []
  if (directives.escape && typeof escape !== 'string')
    modules.push(`${quoted(`escape ${directives.escape.text}`)}: ${links.escaper(module)}`)
  if (directives.formatter)
    modules.push(`${quoted(`formatter ${directives.formatter.text}`)}: ${links.formatter(module)}`)
  if (modules.length) fields.push(`modules: { ${modules.join(', ')} }`)
  return `{ ${fields.join(', ')} }`
}
