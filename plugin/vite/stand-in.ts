import { parseId } from '../bundler/ids.ts'
import { propertyName, quoted } from '../generate/literal.ts'
import type { TemplateGraph } from '../graph/graph.ts'

/** The dev server's name for a file, which a pre-bundled dependency has to keep as an import. */
export const SERVED: RegExp = /^\/@fs\//

/**
 * What is pre-bundled in place of a template. The dev server builds the real one, so that it shares
 * the app's runtime and follows its options, which Vite's cache knows nothing about.
 */
export function standIn(id: string, graph: TemplateGraph): string | undefined {
  const path = parseId(id, graph.options.isTemplate)?.path
  if (!path) return undefined
  // `export *` from an external module would lose the names in a further `export *`.
  const { fragments } = graph.read(path).directives
  const names = new Set(['default', ...fragments.map(({ text }) => propertyName(text))])
  return `export { ${[...names].join(', ')} } from ${quoted(`/@fs/${path.replace(/^\//, '')}`)}`
}
