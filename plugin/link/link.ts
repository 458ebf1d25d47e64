import { dirname } from 'node:path/posix'
import { directiveInvalid, isTemplateError, moduleNotFound } from '../../runtime/errors.ts'
import { formatOf, isEscapeName, type EscapeName } from '../../runtime/escaping/formats.ts'
import { isRelative } from '../../runtime/files/partial-paths.ts'
import { readText } from '../../runtime/files/read.ts'
import { readDirectives, type Argument, type Directives } from '../../runtime/syntax/directives.ts'
import { parseFragment } from '../../runtime/syntax/fragments.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import { parse } from '../../runtime/syntax/parse.ts'
import { rulesFor, type Rules } from '../../runtime/syntax/rules.ts'
import type { Source, Tree } from '../../runtime/syntax/tree.ts'
import type { EditedTexts } from '../markup/edits.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { fromRoot } from '../paths.ts'
import { findDynamicPartials } from './dynamic-partials.ts'
import type { Host } from './host.ts'
import { findModule } from './modules.ts'
import { findPartials } from './partials.ts'

/** A parsed template, with its settings decided and every file that it names found. */
export interface Linked {
  path: string
  /** Set if `tree` is one fragment of the file. */
  fragment: string | undefined
  tree: Tree
  /** What `@fragments` exports. */
  fragments: Map<string, Tree>
  directives: Directives
  rules: Rules
  contentType: string
  escape: EscapeName | { module: string }
  formatter: string | undefined
  helpers: string | undefined
  /** Paths by name. Under `missingPartials: 'empty'`, a missing one is left out. */
  partials: Map<string, string>
  dynamicPartials: Map<string, string>
  missingPartials: ResolvedOptions['missingPartials']
  /** What `assets` and `minify` have made of its text. */
  edited: EditedTexts
  /** Under `minify`: whether this is a partial's unminified form, and the files that it includes in theirs. */
  isVerbatim: boolean
  verbatim: ReadonlySet<string>
}

export async function link(
  path: string,
  text: string,
  options: ResolvedOptions,
  host: Host,
  fragment?: string,
): Promise<Linked> {
  const source = { file: fromRoot(options.root, path), text }
  const tree = fragment === undefined ? parse(source) : parseFragment(source, fragment)
  const directives = readDirectives(tree)
  if (directives.model) assertType(source, directives.model)
  const format = formatOf(path)
  const escape = directives.escape?.text ?? options.escape ?? format.escape

  /** A directive's path is relative to its file, and an option's to the root. */
  async function moduleFor(
    option: 'escape' | 'formatter' | 'helpers',
    directive?: Argument,
  ): Promise<string | undefined> {
    const name = directive?.text ?? options[option]
    if (name === undefined) return undefined
    const found = await findModule(name, directive ? dirname(path) : options.root, host)
    if (found) return found
    throw moduleNotFound(locate(tree.source, directive ?? { start: 0, end: 0 }), option, name)
  }

  return {
    path,
    fragment,
    tree,
    fragments: new Map(
      directives.fragments.map((name) => [name.text, exportedFragment(source, name)]),
    ),
    directives,
    rules: rulesFor(options, directives),
    contentType: format.contentType,
    escape: isEscapeName(escape)
      ? escape
      : { module: (await moduleFor('escape', directives.escape))! },
    formatter: await moduleFor('formatter', directives.formatter),
    helpers: await moduleFor('helpers'),
    partials: await findPartials(path, tree, options, host),
    dynamicPartials: findDynamicPartials(path, tree, directives, options, host),
    missingPartials: options.missingPartials,
    edited: new Map(),
    isVerbatim: false,
    verbatim: new Set(),
  }
}

/** Links a file that another includes. Gives nothing if it is broken, which its own module reports. */
export async function linkIncluded(
  path: string,
  options: ResolvedOptions,
  host: Host,
): Promise<Linked | undefined> {
  try {
    return await link(path, readText(path, path), options, host)
  } catch (error) {
    if (isTemplateError(error)) return undefined
    throw error
  }
}

/** Every file that a tag of the template may include. */
export function includedBy({ partials, dynamicPartials }: Linked): string[] {
  return [...partials.values(), ...dynamicPartials.values()]
}

/** Two mistakes that TypeScript would report only as a missing `>`. */
function assertType(source: Source, model: Argument): void {
  if (isRelative(model.text))
    throw directiveInvalid(
      locate(source, model),
      'model',
      "a type and no path: import('./model').Team",
    )
  const code = model.text.replace(/(['"`]).*?\1|\/\/.*|\/\*[^]*?\*\//g, '')
  if (code.split('{').length <= code.split('}').length) return
  throw directiveInvalid(
    locate(source, model),
    'model',
    'a whole type. "}}" ends the comment, so write "} }"',
  )
}

function exportedFragment(source: Source, name: Argument): Tree {
  if (name.text === 'default')
    throw directiveInvalid(
      locate(source, name),
      'fragments',
      'no "default", which is the whole file',
    )
  return parseFragment(source, name.text, () => locate(source, name))
}
