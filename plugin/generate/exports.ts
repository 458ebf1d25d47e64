// The template that a module exports, with the wrappers that let it follow edits.

import { withFragment } from '../../runtime/syntax/fragments.ts'
import { partialsIn, type Node } from '../../runtime/syntax/tree.ts'
import { mayAskForContextual } from '../graph/reach.ts'
import { escapeOf, type LinkedTemplate } from '../graph/template.ts'
import type { Code } from './code.ts'
import * as links from './links.ts'
import { literal, literals, quoted } from './literal.ts'
import type { Module } from './module.ts'
import { compiledRender, textRender } from './render.ts'
import type { ModuleRequest } from './target.ts'

/** An expression for the template. */
export function templateExpression(
  module: Module,
  template: LinkedTemplate,
  nodes: readonly Node[],
  { role, variant }: Pick<ModuleRequest, 'role' | 'variant'>,
): Code {
  const { engine, rereader, hot, streaming } = module.target
  const { contentType, ownEscape, fragment } = template
  const { file } = template.tree.source
  const isHotPartial = hot && role === 'partial'
  // The helpers are imported first. If they import a template themselves, its partials then load in time.
  const helpers =
    !isHotPartial && template.helpers && module.import(template.helpers, 'helpers', '*')

  let render = (engine === 'compiler' ? compiledRender : textRender)(module, template, nodes)
  const wrap = (callee: string, first: string): void => {
    render = [`/* @__PURE__ */ ${callee}(${first}, `, render, ')']
  }
  if (ownEscape) wrap(module.helper('withEscape'), links.escaper(module, ownEscape))
  if (rereader)
    wrap(`${module.import(rereader, 'rereader')}.follow`, origin(module, template, nodes, variant))

  if (isHotPartial) {
    const args = [literal(hotIdOf(template, variant)), includes(template, nodes)]
    return [
      `${module.helper('hotPartial')}(${args.join(', ')}, { file: ${literal(file)}, render: `,
      render,
      ' })',
    ]
  }

  // A re-read file may lose its `@escape`, and then needs the default again.
  const escape = rereader ? template.defaultEscape : escapeOf(template)
  const isUsual =
    contentType === 'text/html' &&
    (escape === 'html' || escape === 'contextual') &&
    !helpers &&
    fragment === undefined
  if (isUsual && !hot && !streaming)
    return [`/* @__PURE__ */ ${module.helper('htmlTemplate')}(${literal(file)}, `, render, ')']

  const fields = [
    `id: ${literal(withFragment(file, fragment))}`,
    `file: ${literal(file)}`,
    `contentType: ${literal(contentType)}`,
    `escape: ${links.escaper(module, escape)}`,
    "indent: ''",
    ...(helpers ? [`helpers: ${helpers}`] : []),
  ]
  const definition = [`{ ${fields.join(', ')}, render: `, render, ' }']
  if (!hot)
    return [
      `/* @__PURE__ */ ${module.helper(streaming ? 'writableTemplate' : 'template')}(`,
      definition,
      ')',
    ]
  const bubble = "() => import.meta.hot.invalidate('for an export with no onUpdate subscriber')"
  return [`${module.helper('hotPage')}(`, definition, `, ${includes(template, nodes)}, ${bubble})`]
}

/** The statement with which a module accepts its own updates. */
export function acceptUpdates(
  module: Module,
  template: LinkedTemplate,
  request: ModuleRequest,
): string {
  const announce = module.call(
    `${request.role}Changed`,
    literal(hotIdOf(template, request.variant)),
  )
  // The callback gets nothing if the edit broke the template.
  return `import.meta.hot?.accept((next) => next && ${announce})`
}

/** The name under which runtime/development/hot.ts knows a module. */
function hotIdOf({ tree, fragment }: LinkedTemplate, variant: string | undefined): string {
  return withFragment(tree.source.file, fragment) + (variant ? `?${variant}` : '')
}

function includes({ partials, dynamicPartials }: LinkedTemplate, nodes: readonly Node[]): string {
  const ids = partialsIn(nodes).flatMap(({ dynamic, name, variant }) =>
    (dynamic ? [...dynamicPartials.values()] : [partials.get(name) ?? []].flat()).map((partial) =>
      hotIdOf(partial, variant),
    ),
  )
  return literals([...new Set(ids)])
}

/** The `Origin` of runtime/development/reread-file.ts. */
function origin(
  module: Module,
  template: LinkedTemplate,
  nodes: readonly Node[],
  variant: string | undefined,
): string {
  const { path, parsed, fragment, directives, ownEscape } = template
  const { named, dynamic } = links.finders(module, template, nodes)
  const fields = [`path: ${literal(path)}`, `partials: ${named}`]
  // A template that another plugin has made up has no version.
  if (parsed.version) fields.push(`version: '${parsed.version}'`)
  if (fragment !== undefined) fields.push(`fragment: ${literal(fragment)}`)
  if (variant) fields.push(`variant: '${variant}'`)
  if (template.defaultEscape === 'contextual' || mayAskForContextual(template))
    fields.push('contextual: true')
  if (template.partials.size) fields.push(`paths: ${pathsOf(template.partials)}`)
  if (dynamic) {
    const globs = literals(directives.dynamicPartials.map(({ text }) => text))
    fields.push(
      `dynamicPartials: ${dynamic}`,
      `globs: ${globs}`,
      `dynamicPaths: ${pathsOf(template.dynamicPartials)}`,
    )
  }

  const modules: string[] = []
  if (directives.escape && typeof ownEscape === 'object')
    modules.push(
      `${quoted(`escape ${directives.escape.text}`)}: ${links.escaper(module, ownEscape)}`,
    )
  if (directives.formatter) {
    const key = quoted(`formatter ${directives.formatter.text}`)
    modules.push(`${key}: ${links.formatter(module, template)}`)
  }
  if (modules.length) fields.push(`modules: { ${modules.join(', ')} }`)
  return `{ ${fields.join(', ')} }`
}

function pathsOf(partials: ReadonlyMap<string, LinkedTemplate>): string {
  return `[${Array.from(partials, ([name, { path }]) => literals([name, path])).join(', ')}]`
}
