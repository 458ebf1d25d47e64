// A fragment that a tag includes is a module of its own, and Rolldown copies each module's text
// several times. With the whole file as the text of each, a file of 1,000 fragments would be copied
// thousands of times. So only the first such module has the text, and the later ones are empty.

import type { Rollup } from 'vite'
import type { ModuleRequest } from '../generate/target.ts'
import type { TemplateGraph } from '../graph/graph.ts'
import type { Project } from './project.ts'

/** A shorter file is cheap to copy. */
const MIN_LENGTH = 16_000

interface Modules {
  /** For each file, the id of the fragment's module that has its text. */
  withText: Map<string, string>
  empty: Set<string>
}

/** Each build has a new graph, so nothing here outlives its build. */
const modulesOf = new WeakMap<TemplateGraph, Modules>()

/** What `load` gives for a template's module: the file's text, or nothing if another module has it. */
export async function textToLoad(
  context: Rollup.PluginContext,
  project: Project,
  id: string,
  { path, fragment }: ModuleRequest,
): Promise<string> {
  const graph = project.graphOf(context)
  const { text } = graph.read(path).source
  if (fragment === undefined || text.length < MIN_LENGTH || !mayShare(context, project)) return text

  if (!modulesOf.has(graph)) modulesOf.set(graph, { withText: new Map(), empty: new Set() })
  const { withText, empty } = modulesOf.get(graph)!
  if (!withText.has(path)) withText.set(path, id)
  const first = withText.get(path)!
  if (first === id) return text
  // Other plugins may change the text. Their changes are in the graph once that module is transformed.
  await context.load({ id: first })
  empty.add(id)
  return ''
}

export function wasLoadedEmpty(graph: TemplateGraph, id: string): boolean {
  return modulesOf.get(graph)?.empty.has(id) ?? false
}

/** A source map needs each module's text, and only Vite says this early whether there will be one. */
function mayShare(context: Rollup.PluginContext, { setting, isServing }: Project): boolean {
  if (!setting.vite || isServing || setting.isIncremental) return false
  const { sourcemap, rollupOptions } = context.environment.config.build
  return !sourcemap && ![rollupOptions.output].flat().some((output) => output?.sourcemap)
}
