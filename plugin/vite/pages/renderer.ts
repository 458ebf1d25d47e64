// Renders pages straight from the graph, with the interpreter. So a page ships no template code.

import { escapeHtml, escapeWith, type Escaper } from '../../../runtime/escaping/escapers.ts'
import { ESCAPERS } from '../../../runtime/escaping/formats.ts'
import { orMissing } from '../../../runtime/interpreter/modules.ts'
import { interpretNodes } from '../../../runtime/interpreter/plan.ts'
import type { FindPartial, Includable } from '../../../runtime/partials/inclusion.ts'
import { withEscape } from '../../../runtime/partials/own-escape.ts'
import type { Node } from '../../../runtime/syntax/tree.ts'
import { template, type Template } from '../../../runtime/template.ts'
import type { Formatter } from '../../../runtime/values/print.ts'
import { escapeOf, type Escape, type LinkedTemplate } from '../../graph/template.ts'
import { replaceFolders } from '../../markup/relative-urls.ts'
import { nodesOf } from '../../markup/variants.ts'
import type { ResolvedOptions } from '../../options/options.ts'
import { FolderMarks } from './folder-marks.ts'

export type Exports = Record<string, unknown>

/** The helpers, formatter and escaper that a template needs. */
export function modulesOf(linked: LinkedTemplate): string[] {
  const escape = escapeOf(linked)
  return [
    linked.helpers,
    linked.formatter,
    typeof escape === 'object' ? escape.module : undefined,
  ].filter((id) => id !== undefined)
}

export class Renderer {
  readonly marks: FolderMarks = new FolderMarks()
  /** The caller fills this with the `modulesOf` each template, before it renders. */
  readonly modules: Map<string, Exports> = new Map()
  readonly #options: ResolvedOptions
  /** Each partial, by its variant. */
  readonly #partials = new WeakMap<LinkedTemplate, Map<string | undefined, Includable>>()

  constructor(options: ResolvedOptions) {
    this.#options = options
  }

  /** Its output holds `marks`. */
  page(page: LinkedTemplate): Template {
    const { file, render } = this.#interpret(page, nodesOf(page, undefined, this.#options))
    const { contentType } = page
    const helpers = page.helpers === undefined ? undefined : this.modules.get(page.helpers)
    return template({
      id: file,
      file,
      render,
      contentType,
      helpers,
      indent: '',
      escape: this.#escaper(escapeOf(page)),
    })
  }

  #partial(partial: LinkedTemplate, variant: string | undefined): Includable {
    const variants = this.#partials.get(partial) ?? new Map<string | undefined, Includable>()
    this.#partials.set(partial, variants)
    if (!variants.has(variant)) {
      const nodes = nodesOf(partial, variant, this.#options)
      const marked = replaceFolders(partial, nodes, (folder) =>
        this.marks.markFor(partial.path, folder),
      )
      variants.set(variant, this.#interpret(partial, marked))
    }
    return variants.get(variant)!
  }

  #interpret(linked: LinkedTemplate, nodes: readonly Node[]): Includable {
    const { tree, rules, formatter, ownEscape } = linked
    const { file } = tree.source
    const finder =
      (choices: ReadonlyMap<string, LinkedTemplate>): FindPartial =>
      (name, variant) =>
        choices.has(name) ? this.#partial(choices.get(name)!, variant) : undefined
    const named = finder(linked.partials)
    const render = interpretNodes(nodes, tree.source, {
      file,
      ...rules,
      formatter:
        formatter === undefined ? undefined : (this.modules.get(formatter)!.default as Formatter),
      partial: linked.allowsMissing ? named : orMissing(named),
      dynamicPartial: finder(linked.dynamicPartials),
    })
    return { file, render: ownEscape ? withEscape(this.#escaper(ownEscape), render) : render }
  }

  #escaper(escape: Escape): Escaper {
    if (typeof escape === 'object')
      return escapeWith(this.modules.get(escape.module)!.default as (text: string) => string)
    return escape === 'contextual' ? escapeHtml : ESCAPERS[escape]
  }
}
