import type { EscapeName } from '../../runtime/escaping/formats.ts'
import type { Directives } from '../../runtime/syntax/directives.ts'
import type { Rules } from '../../runtime/syntax/rules.ts'
import type { Tree } from '../../runtime/syntax/tree.ts'
import type { TemplateError } from '../diagnostics/catalogue.ts'
import type { ParsedFile } from './parsed-file.ts'

export type Escape = EscapeName | 'contextual' | { module: string }

/** The templates that `{{>*name}}` may name. Templates with the same globs share one map. */
export type DynamicPartials = ReadonlyMap<string, LinkedTemplate>

/** A node of the graph: a file, a fragment of one, or an inline template, with all that it names found. */
export interface LinkedTemplate {
  /** For an inline template, the path of its script. */
  path: string
  fragment: string | undefined
  parsed: ParsedFile
  /** The file's tree, or the fragment's. */
  tree: Tree
  directives: Directives
  rules: Rules
  contentType: string
  isHtml: boolean
  /** Whether the option `assets` applies to it. */
  bundlesAssets: boolean
  /** From the options or the file's name. It holds when user code calls the template. */
  defaultEscape: Escape
  /** From `@escape`. It also holds when another template includes this one. */
  ownEscape: Escape | undefined
  formatter: string | undefined
  helpers: string | undefined
  /** By the name in the tag. A partial that is missing is left out. */
  partials: Map<string, LinkedTemplate>
  dynamicPartials: DynamicPartials
  /** Whether a missing partial renders nothing, in place of being an error. */
  allowsMissing: boolean
  /** The fragments that `@fragments` lists. */
  exports: Map<string, LinkedTemplate>
  /** Set for a page: its data file, if it has one, and the type of that data in TypeScript. */
  data?: { path: string | undefined; type: string }
  /** The first thing that keeps the template from being built. The other fields hold what could be found. */
  error: TemplateError | undefined
  lookedAt: LookedAt
}

/** Where a file that appears or goes away would change how a template is linked. */
export interface LookedAt {
  paths: Set<string>
  /** Each at any depth. */
  folders: Set<string>
}

export function escapeOf({ ownEscape, defaultEscape }: LinkedTemplate): Escape {
  return ownEscape ?? defaultEscape
}

/** The templates and all that they include or export, at any depth, nearest first. */
export function* reachableFrom(starts: Iterable<LinkedTemplate>): Generator<LinkedTemplate> {
  const found = new Set(starts)
  const followed = new Set<DynamicPartials>()
  for (const template of found) {
    yield template
    const { partials, exports, dynamicPartials } = template
    for (const next of [...partials.values(), ...exports.values()]) found.add(next)
    if (!followed.has(dynamicPartials)) for (const next of dynamicPartials.values()) found.add(next)
    followed.add(dynamicPartials)
  }
}
