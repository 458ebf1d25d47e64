// Reads one template from disk, and makes it ready to interpret. Node only.

import { realpathSync } from 'node:fs'
import { posix } from 'node:path'
import { partialNotFound, rebuildNeeded, type Location } from '../errors.ts'
import { escapeHtml, type Escaper } from '../escaping/escapers.ts'
import { ESCAPERS, isEscapeName } from '../escaping/formats.ts'
import { isRelative, partialPaths, type PartialSearch } from '../files/partial-paths.ts'
import { isFile, readText } from '../files/read.ts'
import { orMissing, type ParseNodes } from '../interpreter/modules.ts'
import type { Unit } from '../interpreter/unit.ts'
import type { FindPartial, Render } from '../partials/inclusion.ts'
import { withEscape } from '../partials/own-escape.ts'
import { readDirectives, type Directives } from '../syntax/directives.ts'
import { fragmentParser, splitFragment } from '../syntax/fragments.ts'
import { locate } from '../syntax/locate.ts'
import { assertDeclaredOnce, rulesFor, type RuleOptions, type Rules } from '../syntax/rules.ts'
import { partialsIn, type Node, type Tree } from '../syntax/tree.ts'
import type { Formatter } from '../values/print.ts'

/** The project's options, with their modules loaded. */
export interface Settings extends PartialSearch, RuleOptions {
  root: string
  preserveSymlinks: boolean
  missingPartials: 'error' | 'empty'
  formatter?: Formatter
  /** Whether the option `escape` is `contextual`. */
  contextual: boolean
  minify: boolean
  engine: (text: string, unit: Unit, parseNodes: ParseNodes) => Render
  /** Throws if the engine cannot render the template. */
  vet?: (tree: Tree, unit: Unit) => void
}

export interface Address {
  path: string
  fragment?: string | undefined
}

/** The file that a template was built from, with the partials and modules that the bundler resolved for it. */
export interface Origin extends Address {
  /** Set if the module is a version of the file for a special place: see `PartialNode`. */
  variant?: string
  version?: string
  /** Set if the template, or anything that it includes, may escape by context. */
  contextual?: true
  partials?: FindPartial
  dynamicPartials?: FindPartial
  /** The path of each partial and of each dynamic partial, by name. */
  paths?: readonly [name: string, path: string][]
  dynamicPaths?: readonly [name: string, path: string][]
  /** The globs in its `@dynamicPartials`. */
  globs?: readonly string[]
  /** The modules that its directives name, by the directive: `formatter ./money.js`. */
  modules?: Record<string, unknown>
}

export function nameOf(path: string, { root }: Settings): string {
  return posix.relative(root, path)
}

export class RereadFile {
  readonly tree: Tree
  readonly directives: Directives
  readonly rules: Rules
  /** What each named partial tag finds. `built` stands for an alias or a package, which only a bundler can find. */
  readonly named: Map<string, Address | 'built'> = new Map()
  readonly #origin: Origin
  readonly #settings: Settings

  constructor(origin: Origin, settings: Settings) {
    this.#origin = origin
    this.#settings = settings
    this.tree = this.#parse(origin)
    this.directives = readDirectives(this.tree)
    this.rules = rulesFor(settings, this.directives)
    assertDeclaredOnce(this.tree, this.rules)
    for (const node of partialsIn(this.tree.nodes)) {
      const at = (): Location => locate(this.tree.source, node)
      if (node.dynamic) this.#assertSameChoice(at)
      else if (!this.named.has(node.name)) this.#find(node.name, at)
    }
  }

  /** Interprets `nodes`, which are the file's own or were made from them. */
  interpret(nodes: readonly Node[], partial: FindPartial, dynamicPartial: FindPartial): Render {
    const settings = this.#settings
    const { file, text } = this.tree.source
    const unit: Unit = {
      file,
      ...this.rules,
      formatter: (this.#moduleOf('formatter') as Formatter) ?? settings.formatter,
      partial: settings.missingPartials === 'empty' ? partial : orMissing(partial),
      dynamicPartial,
    }
    settings.vet?.(this.tree, unit)
    const render = settings.engine(text, unit, () => ({ nodes: nodes as Node[] }))
    const escape = this.#ownEscape()
    return escape ? withEscape(escape, render) : render
  }

  #ownEscape(): Escaper | undefined {
    const name = this.directives.escape?.text
    if (name === 'contextual') return escapeHtml
    return isEscapeName(name) ? ESCAPERS[name] : (this.#moduleOf('escape') as Escaper | undefined)
  }

  #parse({ path, fragment }: Address, at?: () => Location): Tree {
    const file = nameOf(path, this.#settings)
    return fragmentParser(fragment, at)({ file, text: readText(path, file) })
  }

  #find(name: string, at: () => Location): void {
    const settings = this.#settings
    const includer = this.#origin
    const [file, fragment] = splitFragment(name)
    const tried = file ? partialPaths(file, includer.path, settings) : [includer.path]
    const link = tried.find(isFile)
    if (link) {
      const path = settings.preserveSymlinks ? link : realpathSync(link).replaceAll('\\', '/')
      // A fragment that is missing is reported at this tag.
      if (fragment) this.#parse({ path, fragment }, at)
      this.named.set(name, { path, fragment })
    } else if (includer.partials?.(name)) this.named.set(name, 'built')
    else if (settings.missingPartials === 'error') {
      const places = tried.map((candidate) => nameOf(candidate, settings))
      if (!isRelative(file)) places.push('but not in aliases or packages, which need a build')
      throw partialNotFound(at(), name, places)
    }
  }

  #assertSameChoice(at: () => Location): void {
    if (!this.#origin.dynamicPartials) throw rebuildNeeded(at(), 'a first dynamic partial')
    const globs = this.directives.dynamicPartials.map(({ text }) => text)
    if (globs.join(' ') !== this.#origin.globs?.join(' '))
      throw rebuildNeeded(at(), 'a change to @dynamicPartials')
  }

  #moduleOf(option: 'escape' | 'formatter'): unknown {
    const argument = this.directives[option]
    const module = this.#origin.modules?.[`${option} ${argument?.text}`]
    if (argument && !module)
      throw rebuildNeeded(locate(this.tree.source, argument), `a new module in @${option}`)
    return module
  }
}
