import { parseId } from '../bundler/ids.ts'
import { propertyName, quoted } from '../generate/literal.ts'
import type { TemplateGraph } from '../graph/graph.ts'

/** The dev server's URL for a file. Pre-bundling must leave an import of such a URL external. */
export const SERVED: RegExp = /^\/@fs\//

/**
 * The code that is pre-bundled in place of a template: it re-exports the dev server's module. So the
 * template shares the app's runtime, and follows changes to options that Vite's cache would miss.
 */
export function standIn(id: string, graph: TemplateGraph): string | undefined {
  const path = parseId(id, graph.options.isTemplate)?.path
  if (!path) return undefined
  // `export *` from an external module would lose the names in a further `export *`.
  const { fragments } = graph.read(path).directives
  const names = new Set(['default', ...fragments.map(({ text }) => propertyName(text))])
  return `export { ${[...names].join(', ')} } from ${quoted(`/@fs/${path.replace(/^\//, '')}`)}`
}
