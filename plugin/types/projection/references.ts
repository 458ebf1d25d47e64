import { parseFragment, withFragment } from '../../../runtime/syntax/fragments.ts'
import { isTemplateError } from '../../../runtime/errors.ts'
import type { Linked } from '../../link/link.ts'
import { quote, type MappedText } from './mapped-text.ts'
import { Outline } from './outline.ts'
import type { Sources } from './sources.ts'
import { formattedType } from './specifiers.ts'

/** Gives the specifier of a partial's projection, if TypeScript can import it. */
export type ImportPartial = (path: string) => string | undefined

/** The types that the tags in one projected file refer to by name. They are written once all are known. */
export class References {
  readonly #path: string
  readonly #importPartial: ImportPartial
  readonly #settings = new Map<string, string>()
  readonly #fragments = new Map<string, { name: string; path: string; fragment: string }>()

  constructor(path: string, importPartial: ImportPartial) {
    this.#path = path
    this.#importPartial = importPartial
  }

  settings({ tree, rules, formatter }: Linked): string {
    const formatted = formatter ? `[${formattedType(this.#path, formatter)}]` : 'null'
    const type = `$mustache.Settings<${quote(tree.source.file)}, ${rules.strict}, ${formatted}>`
    if (!this.#settings.has(type)) this.#settings.set(type, `$Settings${this.#settings.size}`)
    return this.#settings.get(type)!
  }

  /** The type that has the outline of a partial. Any section may be a fragment, so its user outlines it. */
  partial(path: string | undefined, fragment: string | undefined): string {
    const from = path && this.#importPartial(path)
    if (!path || fragment === undefined) return from ? `import(${from}).$outline` : 'any'
    const key = withFragment(path, fragment)
    if (!this.#fragments.has(key))
      this.#fragments.set(key, { name: `$Fragment${this.#fragments.size}`, path, fragment })
    return this.#fragments.get(key)!.name
  }

  /** `noUnusedLocals` spares what is ambient. Exports would clash where `export *` joins two files. */
  async write(code: MappedText, sources: Sources): Promise<void> {
    for (const { name, path, fragment } of this.#fragments.values()) {
      const { linked, error } = await sources.load(path)
      const part = error ? undefined : fragmentOf(linked, fragment)
      if (!part) code.line(`declare type ${name} = any`)
      else
        code.line(
          `declare interface ${name} { outline: $mustache.Outline<${new Outline(part, this).nodes(part.tree.nodes)}, null> }`,
        )
    }
    for (const [text, name] of this.#settings) code.line(`declare type ${name} = ${text}`)
  }
}

/** A fragment as a template of its own, to which its file's `@model` does not apply. */
export function fragmentOf(linked: Linked, fragment: string): Linked | undefined {
  const { model: _, ...directives } = linked.directives
  try {
    return { ...linked, directives, fragment, tree: parseFragment(linked.tree.source, fragment) }
  } catch (error) {
    if (isTemplateError(error)) return undefined
    throw error
  }
}
