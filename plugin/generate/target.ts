import type { DynamicPartials } from '../graph/template.ts'
import type { Asset } from '../markup/edits.ts'

/** Which of a file's modules is wanted. */
export interface ModuleRequest {
  path: string
  /** User code imports a page, and templates import a partial. Only hot updates tell the two apart. */
  role: 'page' | 'partial'
  /** Set for a partial that is one section or block of its file. */
  fragment?: string | undefined
  /** Set for a partial that is edited for a special place in the HTML: see markup/variants.ts. */
  variant?: string | undefined
}

/** How to write a module, and how it names other modules. */
export interface Target {
  engine: 'compiler' | 'interpreter' | 'mustache.js'
  /** The file of the `mustache` package, for that engine. */
  mustacheJs: string | undefined
  /** Code for browsers favours size, and code for servers favours speed. Both give the same output. */
  favours: 'size' | 'speed'
  /** Whether to add the byte-writing form. */
  streaming: boolean
  /** Whether the module accepts hot updates. */
  hot: boolean
  /** The module that re-reads files, if that is on. */
  rereader: string | undefined
  /** Whether a partial may change without this module being compiled again, as under a dev server. */
  isLive: boolean
  /** The module that generated code imports its helpers from. */
  runtime: string
  partialId: (request: ModuleRequest) => string
  assetId: (asset: Asset) => string
  /** The id of the module that `generateList` writes. Without this, each template holds its own list. */
  listId?: ((partials: DynamicPartials, variant: string | undefined) => string) | undefined
}
