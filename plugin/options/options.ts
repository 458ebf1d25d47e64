import type { EscapeName } from '../../runtime/escaping/formats.ts'

/**
 * The options are plain data, so they can also be written in `mustache.config.json` in the project
 * root. Paths and globs are relative to the root.
 */
export interface Options {
  /** Globs of the files that are templates. Default: every `.mustache` file. */
  include?: string | readonly string[]
  /** Globs of the files that are not templates, although `include` matches them. */
  exclude?: string | readonly string[]
  /** Globs of the HTML files that are rendered as templates and built as entries. Vite only. */
  pages?: readonly string[]
  /** Folders searched for bare partial names, in order. */
  partialDirs?: readonly string[]
  /** Maps a partial's name to a file, or a name's first segment to a folder. */
  partialAliases?: Readonly<Record<string, string>>
  /** `'empty'` renders nothing for a missing partial, as the specification does. Default: `'error'`. */
  missingPartials?: 'error' | 'empty'
  /** Globs of the files that `{{>*name}}` may name, by their path below the glob's base. */
  dynamicPartials?: readonly string[]
  /** The names whose functions get their section's rendered text, and return the final text. They match as `lambdas` do. */
  transforms?: readonly string[] | boolean
  /** The names whose functions are Mustache lambdas, with `*` as a wildcard, or `true` for all. */
  lambdas?: readonly string[] | boolean
  /** A module whose exports every template can name. A key in the model wins over an export. */
  helpers?: string
  /**
   * An escaping, or a module whose default export is `(text) => string`. Default: by file name.
   * `'contextual'` escapes each value of an HTML template for the place where it lands.
   */
  escape?: EscapeName | 'contextual' | (string & {})
  /** A module whose default export is `(value, path) => string`, called for every printed value. */
  formatter?: string
  /** Makes it an error to print a missing or null value. */
  strict?: boolean
  /** Type-checks the templates that have `@model`, where TypeScript is installed. Default: `true`. */
  check?: boolean
  /** `'auto'`, the default, interprets under the dev server, and compiles in builds and under Vitest. */
  engine?: 'auto' | 'compiler' | 'interpreter' | 'mustache.js'
  /** Lets a running Node program render edits to its templates. Default: under the dev server. */
  reread?: boolean
  /** Adds the form that writes bytes and can pause, for `/server`. Default: in Vite's server builds. */
  streaming?: boolean
  /** Turns static `./` and `../` URLs in HTML into the bundler's assets. */
  assets?: boolean
  /** Takes insignificant whitespace and comments out of HTML. */
  minify?: boolean
}

type WithoutDefault = 'helpers' | 'escape' | 'formatter' | 'reread' | 'streaming'

/** Options with their defaults. Folders and aliases are absolute, with forward slashes. */
export interface ResolvedOptions
  extends Required<Omit<Options, WithoutDefault>>, Pick<Options, WithoutDefault> {
  root: string
  /** The bundler's setting. With it, a partial is not followed through a symbolic link. */
  preserveSymlinks: boolean
  isTemplate: (path: string) => boolean
  isPage: (path: string) => boolean
}
