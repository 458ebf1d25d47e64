// What generated modules call when they hold a template's text instead of its compiled form.

import { partialNotFound } from '../errors.ts'
import type { Escaper } from '../escaping/escapers.ts'
import type { FindPartial, Inclusion, Partial } from '../partials/inclusion.ts'
import { parse } from '../syntax/parse.ts'
import { walk, type Source, type Tree } from '../syntax/tree.ts'
import type { Definition } from '../template.ts'
import { interpretNodes } from './steps.ts'
import type { Unit } from './unit.ts'

/** Reads a whole file, or one fragment of it. */
export type ParseNodes = (source: Source) => Tree

/** Stands where an inclusion would, for a template that nothing includes. */
export function topLevel(escape: Escaper): Inclusion {
  return {
    escape,
    indent: '',
    blocks: undefined,
    outer: undefined,
    depth: 0,
    file: '',
    line: 0,
    column: 0,
  }
}

/** The text is parsed at its first render, since a page imports more templates than it shows. */
export function interpretPartial(
  text: string,
  unit: Unit,
  parseNodes: ParseNodes = parse,
): Partial {
  const source = { file: unit.file, text }
  let render: Partial | undefined
  return (context, inclusion) =>
    (render ??= interpretNodes(parseNodes(source).nodes, source, unit))(context, inclusion)
}

/** Parses, and then gives some text nodes the lines that `assets` and `minify` made of theirs. */
export function withTexts(
  edited: Record<number, string[][]>,
  parseNodes: ParseNodes = parse,
): ParseNodes {
  return (source) => {
    const tree = parseNodes(source)
    let index = 0
    walk(tree.nodes, (node) => {
      const lines = edited[index++]?.map((parts) => parts.join(''))
      if (lines) Object.assign(node, { lines })
    })
    return tree
  }
}

export function asPage(partial: Partial, escape: Escaper): Definition['render'] {
  const inclusion = topLevel(escape)
  return (context) => partial(context, inclusion)
}

/** Makes a name that `find` lacks an error. Only a lambda's result can hold one after a build. */
export function orMissing(find: FindPartial): Unit['partial'] {
  return (name, at) => {
    const partial = find(name)
    if (partial) return partial
    throw partialNotFound(at(), name, ["the partials that the template's own tags name"])
  }
}
