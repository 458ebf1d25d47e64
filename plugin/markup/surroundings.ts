// What a template may be minified in depends on other files: a partial may be included in a `pre`, and
// an argument may land in a block that a parent has in a `script`.

import type { Node, PartialNode } from '../../runtime/syntax/tree.ts'
import type { Host } from '../link/host.ts'
import { linkIncluded, type Linked } from '../link/link.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { analyse, isHtml, type Markup } from './analyse.ts'
import { findContexts, type Context } from './contexts.ts'

export interface Surroundings {
  contexts: Context[]
  /** Whether what is at an offset may render somewhere else than its context says. */
  isUncertain: (offset: number) => boolean
  /** The files that it includes where whitespace may matter. */
  verbatim: Set<string>
  /** The blocks that it and its partials have, and those of them that are in such places. */
  blocks: Set<string>
  verbatimBlocks: Set<string>
  /** Whether it leaves its includer in plain text, as it found it. */
  isBalanced: boolean
}

type Summary = Pick<Surroundings, 'blocks' | 'verbatimBlocks' | 'isBalanced'>

const HARMLESS: Summary = { blocks: new Set(), verbatimBlocks: new Set(), isBalanced: true }

export class Surveyor {
  readonly #options: ResolvedOptions
  readonly #host: Host
  readonly #summaries = new Map<string, Summary>()

  constructor(options: ResolvedOptions, host: Host) {
    this.#options = options
    this.#host = host
  }

  async survey(markup: Markup, linked: Linked): Promise<Surroundings> {
    const contexts = findContexts(markup)
    const uncertain = new Uint8Array(contexts.length)
    const verbatim = new Set<string>()
    const blocks = new Set<string>()
    const verbatimBlocks = new Set<string>()
    const misplaced = new Set<Node>()

    for (const { node, start, end, inLambda } of markup.placed) {
      if (misplaced.has(node)) uncertain.fill(1, start, Math.max(end, start + 1))
      // The text is read as if each section rendered once, which holds only if it ends as it began.
      if ('children' in node && contexts[start] !== contexts[end] && !uncertain.at(-1))
        uncertain.fill(1, start)
      const isPlain = contexts[start] === 'text' && !uncertain[start] && !inLambda
      if (node.type === 'block') blocks.add(node.name)
      if (node.type === 'block' && !isPlain) verbatimBlocks.add(node.name)
      if (node.type !== 'partial') continue

      for (const path of filesOf(node, linked)) {
        const summary = await this.#summarise(path)
        if (!isPlain) verbatim.add(path)
        for (const name of isPlain ? summary.verbatimBlocks : summary.blocks)
          verbatimBlocks.add(name)
        for (const name of summary.blocks) blocks.add(name)
        for (const block of node.arguments) {
          if (summary.verbatimBlocks.has(block.name)) misplaced.add(block)
        }
        if (!summary.isBalanced) uncertain.fill(1, end)
      }
    }
    const isBalanced = contexts.at(-1) === 'text' && !uncertain.at(-1)
    return {
      contexts,
      isUncertain: (offset) => uncertain[offset] === 1,
      verbatim,
      blocks,
      verbatimBlocks,
      isBalanced,
    }
  }

  async #summarise(path: string): Promise<Summary> {
    if (this.#summaries.has(path)) return this.#summaries.get(path)!
    // A recursion adds nothing that the first visit does not find.
    this.#summaries.set(path, HARMLESS)
    this.#host.watchPath?.(path)
    const linked = await linkIncluded(path, this.#options, this.#host)
    if (!linked) return HARMLESS
    const found = await this.survey(analyse(linked.tree.nodes, linked), linked)
    const summary = isHtml(linked)
      ? found
      : { ...found, verbatimBlocks: found.blocks, isBalanced: true }
    this.#summaries.set(path, summary)
    return summary
  }
}

function filesOf({ dynamic, name }: PartialNode, { partials, dynamicPartials }: Linked): string[] {
  return dynamic ? [...dynamicPartials.values()] : partials.has(name) ? [partials.get(name)!] : []
}
