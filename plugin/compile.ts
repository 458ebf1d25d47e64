import type { TemplateError } from './diagnostics/catalogue.ts'
import { assertEngineSupports } from './generate/engine-support.ts'
import { generate, type Generated } from './generate/generate.ts'
import { generateScript } from './generate/script.ts'
import type { ModuleRequest, Target } from './generate/target.ts'
import type { TemplateGraph } from './graph/graph.ts'
import type { Resolver } from './graph/resolver.ts'
import { reachableFrom, type LinkedTemplate } from './graph/template.ts'
import { findHazards } from './markup/hazards.ts'
import { nodesOf } from './markup/variants.ts'
import { surroundingsOf } from './warnings/surroundings.ts'
import { findWarnings } from './warnings/warnings.ts'

export interface Compiled extends Generated {
  warnings: TemplateError[]
}

/** What the bundler, or whichever program runs the compiler, supplies. */
export interface Host extends Resolver {
  /** Is told of each template before anything can fail, so that a broken one is watched too. */
  onLoad?: (template: LinkedTemplate) => void
}

/** The module for a template file. A fault in the template is thrown as a `TemplateError`. */
export async function compile(
  graph: TemplateGraph,
  request: ModuleRequest,
  target: Target,
  host: Host = {},
): Promise<Compiled> {
  const template = await graph.load(request.path, host, request.fragment)
  accept(template, target, host)
  const files = request.fragment === undefined ? [template] : []
  // A variant is a partial in a special place, and its includer has reported the hazards there.
  const hazards = findHazards(request.variant ? [] : files)
  const warnings = [...hazards, ...(await warningsOf(files, graph, host))]
  const markup = (part: LinkedTemplate) => nodesOf(part, request.variant, graph.options)
  return { ...generate(template, markup, request, target), warnings }
}

/** A script with its inline templates compiled. Gives nothing if the script has none. */
export async function compileScript(
  graph: TemplateGraph,
  path: string,
  text: string,
  target: Target,
  host: Host = {},
): Promise<Compiled | undefined> {
  const templates = await graph.loadInlines(path, text, host)
  if (!templates.length) return undefined
  for (const template of templates) accept(template, target, host)
  const warnings = [...findHazards(templates), ...(await warningsOf(templates, graph, host))]
  const markup = (part: LinkedTemplate) => nodesOf(part, undefined, graph.options)
  return { ...generateScript(graph.readScript(path, text), templates, markup, target), warnings }
}

/** A page of the option `pages`, which is rendered and not compiled. A fault in any file that it includes is thrown. */
export async function loadPage(
  graph: TemplateGraph,
  path: string,
  host: Host,
): Promise<{ page: LinkedTemplate; warnings: TemplateError[] }> {
  const page = await graph.load(path, host)
  const templates = [...reachableFrom([page])]
  for (const template of templates) host.onLoad?.(template)
  for (const { error } of templates) if (error) throw error
  // Many pages share a layout, whose warnings need to be found only once.
  const files = templates.filter(
    (one) => one.fragment === undefined && !warned.has(one) && warned.add(one),
  )
  return { page, warnings: [...findHazards([page]), ...(await warningsOf(files, graph, host))] }
}

const warned = new WeakSet<LinkedTemplate>()

async function warningsOf(
  templates: readonly LinkedTemplate[],
  graph: TemplateGraph,
  host: Host,
): Promise<TemplateError[]> {
  const found = templates.map((template) =>
    findWarnings(template, () => surroundingsOf(template, graph, host)),
  )
  return (await Promise.all(found)).flat()
}

function accept(template: LinkedTemplate, target: Target, host: Host): void {
  host.onLoad?.(template)
  if (template.error) throw template.error
  assertEngineSupports(template, target)
}
