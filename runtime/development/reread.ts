// The `reread` option. Node only.

import { realpathSync } from 'node:fs'
import { posix } from 'node:path'
import { env } from 'node:process'
import { partialNotFound, rebuildNeeded, type Location } from '../errors.ts'
import type { Escaper } from '../escaping/escapers.ts'
import { ESCAPERS, isEscapeName } from '../escaping/formats.ts'
import { isRelative, partialPaths, type PartialSearch } from '../files/partial-paths.ts'
import { isFile, readText } from '../files/read.ts'
import { orMissing, type ParseNodes } from '../interpreter/modules.ts'
import type { Unit } from '../interpreter/unit.ts'
import type { FindPartial, Includable, Render } from '../partials/inclusion.ts'
import { withEscape } from '../partials/own-escape.ts'
import { following } from '../streaming/sink.ts'
import { readDirectives, type Directives } from '../syntax/directives.ts'
import { fragmentParser, splitFragment, withFragment } from '../syntax/fragments.ts'
import { locate } from '../syntax/locate.ts'
import { rulesFor, type RuleOptions } from '../syntax/rules.ts'
import { partialsIn, type Tree } from '../syntax/tree.ts'
import type { Formatter } from '../values/print.ts'
import { SourceFile } from './source-file.ts'

/** The project's options, with their modules loaded. */
export interface Settings extends PartialSearch, RuleOptions {
  root: string
  preserveSymlinks: boolean
  missingPartials: 'error' | 'empty'
  formatter?: Formatter
  engine: (text: string, unit: Unit, parseNodes: ParseNodes) => Render
  /** Throws if the engine cannot render the template. */
  vet?: (tree: Tree, unit: Unit) => void
}

/**
 * The file that a template was built from, with the partials and modules that the bundler resolved
 * for it.
 */
export interface Origin {
  path: string
  fragment?: string | undefined
  /** Set if the module is a version of the file for a special place: see `PartialNode`. */
  variant?: string
  version?: string
  partials?: FindPartial
  dynamicPartials?: FindPartial
  /** The globs in its `@dynamicPartials`. */
  globs?: readonly string[]
  /** The modules that its directives name, by the directive: `formatter ./money.js`. */
  modules?: Record<string, unknown>
}

/** Lets built templates follow edits to their files. A bundle has one instance. */
export class Rereader {
  readonly #settings: Settings
  readonly #files = new Map<string, SourceFile>()
  readonly #partials = new Map<string, Includable>()
  readonly #logged = new Map<string, string>()
  #renders = 0
  #isOn = true

  constructor(settings: Settings) {
    this.#settings = settings
  }

  /** Renders with `built` while the file is as it was, and otherwise interprets the latest text. */
  follow(origin: Origin, built: Render): Render {
    const { path, fragment, version } = origin
    const file = this.#files.get(path) ?? new SourceFile(path)
    this.#files.set(path, file)
    let latest = { version, render: built }

    const render = following(({ depth }) => {
      if (!depth) this.#startRender()
      if (!this.#isOn) return built
      const now = file.versionAt(this.#renders)
      if (now === undefined || now === version) return built
      if (now === latest.version || !isFile(path)) return latest.render
      if (this.#logged.get(path) !== now)
        console.info(`[typed-mustache] re-read ${this.#nameOf(path)}`)
      this.#logged.set(path, now)
      latest = { version: now, render: this.#read(origin) }
      return latest.render
    })
    if (!origin.variant) {
      this.#partials.set(withFragment(path, fragment), { file: this.#nameOf(path), render })
    }
    return render
  }

  #startRender(): void {
    this.#renders++
    // The variables are read at each render, because this module may load before an `.env` file does.
    // They are read through `env`, because bundlers replace `process.env.NODE_ENV` at build time.
    this.#isOn = env.NODE_ENV !== 'production' && env.TYPED_MUSTACHE_REREAD !== '0'
  }

  #nameOf(path: string): string {
    return posix.relative(this.#settings.root, path)
  }

  #read(origin: Origin): Render {
    const settings = this.#settings
    const file = this.#nameOf(origin.path)
    const text = readText(origin.path, file)
    const tree = fragmentParser(origin.fragment)({ file, text })
    const directives = readDirectives(tree)

    const found = new Map<string, Includable | undefined>()
    for (const node of partialsIn(tree.nodes)) {
      const at = (): Location => locate(tree.source, node)
      if (node.dynamic) assertSameChoice(origin, directives, at)
      else if (!found.has(node.name)) found.set(node.name, this.#find(node.name, origin, at))
    }
    // As in a build, a lambda's result can include only the partials that this file's own tags name.
    const partial: FindPartial = (name) => found.get(name)

    const escape = isEscapeName(directives.escape?.text)
      ? ESCAPERS[directives.escape.text]
      : (moduleOf('escape', directives, tree, origin) as Escaper | undefined)
    const unit: Unit = {
      file,
      ...rulesFor(settings, directives),
      formatter:
        (moduleOf('formatter', directives, tree, origin) as Formatter) ?? settings.formatter,
      partial: settings.missingPartials === 'empty' ? partial : orMissing(partial),
      dynamicPartial: origin.dynamicPartials ?? (() => undefined),
    }
    settings.vet?.(tree, unit)
    const render = settings.engine(text, unit, () => tree)
    return escape ? withEscape(escape, render) : render
  }

  #find(name: string, includer: Origin, at: () => Location): Includable | undefined {
    const [file, fragment] = splitFragment(name)
    const tried = file ? partialPaths(file, includer.path, this.#settings) : [includer.path]
    const link = tried.find(isFile)
    if (link) {
      const path = this.#settings.preserveSymlinks ? link : realpathSync(link).replaceAll('\\', '/')
      const other = this.#nameOf(path)
      if (fragment) fragmentParser(fragment, at)({ file: other, text: readText(path, other) })
      const key = withFragment(path, fragment)
      if (!this.#partials.has(key)) this.follow({ path, fragment }, () => '')
      return this.#partials.get(key)
    }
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
