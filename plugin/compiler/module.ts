import { posix } from 'node:path'
import type * as runtime from '../../runtime/generated.ts'
import type { Linked } from '../link/link.ts'
import type { Asset } from '../markup/edits.ts'
import { Identifiers } from './identifiers.ts'
import { literal, quoted } from './literal.ts'
import { print, Writer, type GeneratedModule } from './writer.ts'

/** How to write a module, and how it names the others. */
export interface Target {
  /** A page is what user code imports. A partial is the same file as other templates include it. */
  form: 'page' | 'partial'
  engine: 'compiler' | 'interpreter' | 'mustache.js'
  /** The file of the `mustache` package, for that engine. */
  mustacheJs: string | undefined
  /** Whether to add the byte-writing form. */
  streaming: boolean
  /** Whether the module accepts hot updates. */
  hot: boolean
  /** The module that re-reads files, if that is on. */
  rereader: string | undefined
  runtime: string
  nameOf: (path: string) => string
  partialId: (path: string, fragment: string | undefined, verbatim: boolean) => string
  assetId: (asset: Asset) => string
}

/** A module being written. Imports and constants are added when the code first asks for them. */
export class Module {
  readonly linked: Linked
  readonly target: Target
  readonly names: Identifiers = new Identifiers()
  readonly constants: Writer = new Writer()
  readonly body: Writer = new Writer()
  readonly #imports: { name: string; id: string; clause: (name: string) => string }[] = []
  readonly #helpers = new Set<string>()
  readonly #declared = new Map<string, string>()

  constructor(linked: Linked, target: Target) {
    this.linked = linked
    this.target = target
  }

  helper(name: keyof typeof runtime): string {
    this.#helpers.add(name)
    return name
  }

  call(helper: keyof typeof runtime, ...args: (string | number)[]): string {
    return `${this.helper(helper)}(${args.join(', ')})`
  }

  /** Runs `declare` the first time that `key` is asked for, and remembers the name that it gives. */
  once(key: string, declare: () => string): string {
    if (!this.#declared.has(key)) this.#declared.set(key, declare())
    return this.#declared.get(key)!
  }

  import(id: string, word: string, clause: (name: string) => string = (name) => name): string {
    return this.once(`import ${clause('')} ${id}`, () => {
      const name = this.names.global(word)
      this.#imports.push({ name, id, clause })
      return name
    })
  }

  /** Says that this module is `id`, so that a template that includes itself needs no import. */
  provide(id: string, name: string): void {
    this.#declared.set(`import  ${id}`, name)
  }

  constant(word: string, value: string): string {
    return this.once(`const ${value}`, () => {
      const name = this.names.global(word)
      this.constants.line(`const ${name} = ${value}`)
      return name
    })
  }

  /** Declares a function among the constants, with what `write` adds to the body. */
  hoist(opening: string, write: () => void): void {
    const { body } = this
    const { depth, lines } = body
    const start = lines.length
    body.depth = 0
    body.open(opening)
    write()
    body.close('}')
    body.depth = depth
    for (const line of lines.splice(start)) this.constants.lines.push(line)
  }

  /** The constant that holds the template's path from the root. */
  get file(): string {
    return this.once('file', () => {
      this.constants.line(`const file = ${literal(this.linked.tree.source.file)}`)
      return 'file'
    })
  }

  finish(): GeneratedModule {
    const groups = [this.#writeImports('').lines, this.constants.lines, this.body.lines]
    return print(groups, this.linked.path, this.linked.tree.source)
  }

  /** Statements that declare `name` inside another module, and take no other name of its. The body must return. */
  finishAsConstant(name: string): string {
    const prefix = `${name}$`
    const imported = [...this.#helpers, ...this.#imports.map((one) => one.name)]
    const head = this.#writeImports(prefix)
    head.line(`const ${name} = /* @__PURE__ */ ((${imported.join(', ')}) => {`)
    const tail = new Writer()
    tail.line(`})(${imported.map((one) => prefix + one).join(', ')});`)
    const groups = [head.lines, this.constants.lines, this.body.lines, tail.lines]
    return print(groups, this.linked.path, this.linked.tree.source).code
  }

  #writeImports(prefix: string): Writer {
    const head = new Writer()
    const helpers = [...this.#helpers]
      .sort()
      .map((name) => (prefix ? `${name} as ${prefix}${name}` : name))
    if (helpers.length)
      head.line(`import { ${helpers.join(', ')} } from ${quoted(this.target.runtime)}`)
    for (const { name, id, clause } of this.#imports)
      head.line(`import ${clause(prefix + name)} from ${quoted(id)}`)
    return head
  }
}

/** A file's name without its folder and extensions. */
export function stemOf(path: string): string {
  return posix.basename(path).replace(/(?<=.)\..*/, '')
}
