// The `reread` option. Node only.

import { posix } from 'node:path'
import { env } from 'node:process'
import { partialNotFound, rebuildNeeded, type Location } from '../errors.ts'
import type { Escaper } from '../escaping/escapers.ts'
import { ESCAPERS, formatOf, isEscapeName } from '../escaping/formats.ts'
import { isRelative, partialPaths, type PartialSearch } from '../files/partial-paths.ts'
import { isFile, readText } from '../files/read.ts'
import { orMissing, type ParseNodes } from '../interpreter/modules.ts'
import type { Unit } from '../interpreter/unit.ts'
import type { FindPartial, Inclusion, Partial } from '../partials/inclusion.ts'
import { asWritablePage } from '../streaming/interpret.ts'
import { writable, writeWith } from '../streaming/sink.ts'
import { readDirectives, type Directives } from '../syntax/directives.ts'
import { fragmentParser, parseFragment, splitFragment, withFragment } from '../syntax/fragments.ts'
import { locate } from '../syntax/locate.ts'
import { parse } from '../syntax/parse.ts'
import { rulesFor, type RuleOptions } from '../syntax/rules.ts'
import { partialsIn, type Tree } from '../syntax/tree.ts'
import type { Definition } from '../template.ts'
import type { Context } from '../values/context.ts'
import type { Formatter } from '../values/print.ts'
import { SourceFile } from './source-file.ts'

/** The project's options, with their modules loaded. */
export interface Settings extends PartialSearch, RuleOptions {
  root: string
  missingPartials: 'error' | 'empty'
  escape?: Escaper
  formatter?: Formatter
  engine: (text: string, unit: Unit, parseNodes: ParseNodes) => Partial
  /** Throws if the engine cannot render the template. */
  vet?: (tree: Tree, unit: Unit) => void
}

/** What a template was built from, and the links that only a bundler can make. */
export interface Origin {
  path: string
  fragment?: string | undefined
  version?: string
  partials?: FindPartial
  dynamicPartials?: FindPartial
  /** The globs in its `@dynamicPartials`. */
  globs?: readonly string[]
  /** The modules that its directives name, by the directive: `formatter ./money.js`. */
  modules?: Record<string, unknown>
}

/** Lets built templates follow their files. One serves a whole bundle. */
export class Rereader {
  readonly #settings: Settings
  readonly #files = new Map<string, SourceFile>()
  readonly #partials = new Map<string, Partial>()
  readonly #logged = new Map<string, string>()
  #renders = 0
  #isOn = true

  constructor(settings: Settings) {
    this.#settings = settings
  }

  page(origin: Origin, built: Definition['render']): Definition['render'] {
    const escape = this.#settings.escape ?? ESCAPERS[formatOf(origin.path).escape]
    const current = this.#follow(origin, built, () => asWritablePage(this.#read(origin), escape))
    const start = (): Definition['render'] => {
      this.#renders++
      // Not when the module loads, which may be before an `.env` file does. Through `env`, since
      // bundlers replace the usual expression with its value at build time.
      this.#isOn = env.NODE_ENV !== 'production' && env.TYPED_MUSTACHE_REREAD !== '0'
      return current()
    }
    return writable(
      (context: Context) => start()(context),
      (sink, context) => writeWith(sink, start(), context),
    )
  }

  partial(origin: Origin, built: Partial): Partial {
    const current = this.#follow(origin, built, () => this.#read(origin))
    const partial = writable(
      (context: Context, inclusion: Inclusion) => current()(context, inclusion),
      (sink, context, inclusion) => writeWith(sink, current(), context, inclusion),
    )
    this.#partials.set(withFragment(origin.path, origin.fragment), partial)
    return partial
  }

  /** Gives `built` while the file is as it was, and otherwise what `read` made of its latest text. */
  #follow<Render>({ path, version }: Origin, built: Render, read: () => Render): () => Render {
    const file = this.#files.get(path) ?? new SourceFile(path)
    this.#files.set(path, file)
    let latest = { version, render: built }

    return () => {
      if (!this.#isOn) return built
      const now = file.versionAt(this.#renders)
      if (now === undefined || now === version) return built
      if (now === latest.version || !isFile(path)) return latest.render
      if (this.#logged.get(path) !== now)
        console.info(`[typed-mustache] re-read ${this.#nameOf(path)}`)
      this.#logged.set(path, now)
      latest = { version: now, render: read() }
      return latest.render
    }
  }

  #nameOf(path: string): string {
    return posix.relative(this.#settings.root, path)
  }

  #read(origin: Origin): Partial {
    const settings = this.#settings
    const file = this.#nameOf(origin.path)
    const text = readText(origin.path, file)
    const parseNodes = origin.fragment ? fragmentParser(origin.fragment) : parse
    const tree = parseNodes({ file, text })
    const directives = readDirectives(tree)

    const found = new Map<string, Partial | undefined>()
    for (const node of partialsIn(tree.nodes)) {
      const at = (): Location => locate(tree.source, node)
      if (node.dynamic) assertSameChoice(origin, directives, at)
      else if (!found.has(node.name)) found.set(node.name, this.#find(node.name, origin, at))
    }
    // As in a build, a lambda's result reaches no file that the tags do not name.
    const partial: FindPartial = (name) => found.get(name)

    const escape = directives.escape?.text
    const unit: Unit = {
      file,
      ...rulesFor(settings, directives),
      escape: isEscapeName(escape)
        ? ESCAPERS[escape]
        : (moduleOf('escape', directives, tree, origin) as Escaper),
      formatter:
        (moduleOf('formatter', directives, tree, origin) as Formatter) ?? settings.formatter,
      partial: settings.missingPartials === 'empty' ? partial : orMissing(partial),
      dynamicPartial: origin.dynamicPartials ?? (() => undefined),
    }
    settings.vet?.(tree, unit)
    return settings.engine(text, unit, parseNodes)
  }

  #find(name: string, includer: Origin, at: () => Location): Partial | undefined {
    const [file, fragment] = splitFragment(name)
    const tried = file ? partialPaths(file, includer.path, this.#settings) : [includer.path]
    const path = tried.find(isFile)
    if (path && fragment) {
      const other = this.#nameOf(path)
      parseFragment({ file: other, text: readText(path, other) }, fragment, at)
    }
    if (path)
      return (
        this.#partials.get(withFragment(path, fragment)) ??
        this.partial({ path, fragment }, () => '')
      )
    const built = includer.partials?.(name)
    if (built || this.#settings.missingPartials === 'empty') return built
    const places = tried.map((candidate) => this.#nameOf(candidate))
    if (!isRelative(file)) places.push('but not in aliases or packages, which need a build')
    throw partialNotFound(at(), name, places)
  }
}

function assertSameChoice(origin: Origin, directives: Directives, at: () => Location): void {
  if (!origin.dynamicPartials) throw rebuildNeeded(at(), 'a first dynamic partial')
  const globs = directives.dynamicPartials.map(({ text }) => text)
  if (globs.join(' ') !== origin.globs?.join(' '))
    throw rebuildNeeded(at(), 'a change to @dynamicPartials')
}

function moduleOf(
  option: 'escape' | 'formatter',
  directives: Directives,
  { source }: Tree,
  { modules }: Origin,
): unknown {
  const argument = directives[option]
  const key = `${option} ${argument?.text}`
  if (argument && !modules?.[key])
    throw rebuildNeeded(locate(source, argument), `a new module in @${option}`)
  return modules?.[key]
}
