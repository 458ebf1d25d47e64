import type { LinkedTemplate } from '../../graph/template.ts'
import { quote, type MappedText } from './mapped-text.ts'
import { formattedType } from './specifiers.ts'

/** Gives the specifier of a partial's projection, if TypeScript can import it. */
export type ImportPartial = (path: string) => string | undefined

/** The types that the tags in one projected file refer to by name. They are written once all are known. */
export class References {
  readonly #path: string
  readonly #importPartial: ImportPartial
  readonly #settings = new Map<string, string>()
  readonly #fragments = new Map<LinkedTemplate, string>()

  constructor(path: string, importPartial: ImportPartial) {
    this.#path = path
    this.#importPartial = importPartial
  }

  settings({ tree, rules, formatter }: LinkedTemplate): string {
    const formatted = formatter ? `[${formattedType(this.#path, formatter)}]` : 'null'
    const type = `$mustache.Settings<${quote(tree.source.file)}, ${rules.strict}, ${formatted}>`
    if (!this.#settings.has(type)) this.#settings.set(type, `$Settings${this.#settings.size}`)
    return this.#settings.get(type)!
  }

  /**
   * The type that holds a partial's outline. Any section may be used as a fragment, so a file does
   * not export its fragments' outlines. The file that includes a fragment declares that outline
   * itself.
   */
  partial(partial: LinkedTemplate | undefined): string {
    const from = partial && this.#importPartial(partial.path)
    if (partial?.fragment === undefined) return from ? `import(${from}).$outline` : 'any'
    if (!this.#fragments.has(partial))
      this.#fragments.set(partial, `$Fragment${this.#fragments.size}`)
    return this.#fragments.get(partial)!
  }

  /**
   * Writes the types with `declare`, which exempts them from `noUnusedLocals`. Exporting them would
   * too, but their names would clash where `export *` joins two files.
   */
  write(code: MappedText, outlineOf: (fragment: LinkedTemplate) => string): void {
    for (const [fragment, name] of this.#fragments) {
      if (fragment.error) code.line(`declare type ${name} = any`)
      else
        code.line(
          `declare interface ${name} { outline: $mustache.Outline<${outlineOf(fragment)}, null> }`,
        )
    }
    for (const [text, name] of this.#settings) code.line(`declare type ${name} = ${text}`)
  }
}
