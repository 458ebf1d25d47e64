import { posix } from 'node:path'
import type * as runtime from '../../runtime/generated.ts'
import type { Code } from './code.ts'
import { Identifiers } from './identifiers.ts'
import { propertyName, quoted } from './literal.ts'
import type { Target } from './target.ts'

export type Helper = keyof typeof runtime

/** A module being written. Imports and constants are added when the code first asks for them. */
export class Module {
  readonly target: Target
  readonly names: Identifiers = new Identifiers()
  readonly declarations: Code[] = []
  /** Starts each imported name, where the code goes into a user's script. */
  readonly #prefix: string
  readonly #imports: string[] = []
  readonly #helpers = new Set<string>()
  readonly #declared = new Map<unknown, string>()

  constructor(target: Target, prefix = '') {
    this.target = target
    this.#prefix = prefix
  }

  helper(name: Helper): string {
    this.#helpers.add(name)
    return this.#prefix + name
  }

  /** Arguments that are `undefined` are left off the end. */
  call(helper: Helper, ...args: (string | number | undefined)[]): string {
    const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1)
    return `${this.helper(helper)}(${given.map(String).join(', ')})`
  }

  /** A call that a bundler may drop if nothing uses its result. */
  pure(...call: Parameters<Module['call']>): string {
    return `/* @__PURE__ */ ${this.call(...call)}`
  }

  /** Runs `declare` the first time that `key` is asked for, and remembers the name that it gives. */
  once(key: unknown, declare: () => string): string {
    if (!this.#declared.has(key)) this.#declared.set(key, declare())
    return this.#declared.get(key)!
  }

  /** Imports one export, or `*`, under a name made from `word`. */
  import(id: string, word: string, exported = 'default'): string {
    return this.once(`import ${exported} ${id}`, () => {
      const name = this.#prefix + this.names.global(word)
      const named = exported === '*' ? `* as ${name}` : `{ ${propertyName(exported)} as ${name} }`
      this.#imports.push(`import ${exported === 'default' ? name : named} from ${quoted(id)}`)
      return name
    })
  }

  constant(word: string, value: string): string {
    return this.once(`const ${value}`, () => this.declare(word, value))
  }

  declare(word: string, value: Code): string {
    const name = this.names.global(word)
    this.declarations.push([`const ${name} = `, value])
    return name
  }

  get imports(): string[] {
    const prefix = this.#prefix
    const helpers = [...this.#helpers]
      .sort()
      .map((name) => (prefix ? `${name} as ${prefix}${name}` : name))
    const own = `import { ${helpers.join(', ')} } from ${quoted(this.target.runtime)}`
    return helpers.length ? [own, ...this.#imports] : this.#imports
  }
}

/** A file's name without its folder and extensions. */
export function stemOf(path: string): string {
  return posix.basename(path).replace(/(?<=.)\..*/, '')
}
