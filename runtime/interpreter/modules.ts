// What a generated module calls when it holds a template's text in place of compiled code.

import { partialNotFound } from '../errors.ts'
import type { FindPartial, Render } from '../partials/inclusion.ts'
import { parse } from '../syntax/parse.ts'
import type { Source, Tree } from '../syntax/tree.ts'
import { interpretNodes } from './plan.ts'
import type { Unit } from './unit.ts'

/** Gives the nodes of a whole file or of one fragment. */
export type ParseNodes = (source: Source) => Pick<Tree, 'nodes'>

/** The text is parsed at its first render, since a page imports more templates than it shows. */
export function interpretText(text: string, unit: Unit, parseNodes: ParseNodes = parse): Render {
  const source = { file: unit.file, text }
  let render: Render | undefined
  return (context, inclusion) =>
    (render ??= interpretNodes(parseNodes(source).nodes, source, unit))(context, inclusion)
}

/** Makes a name that `find` lacks an error. After a build, only a lambda's result can hold such a name. */
export function orMissing(find: FindPartial): Unit['partial'] {
  return (name, variant, at) => {
    const partial = find(name, variant)
    if (partial) return partial
    throw partialNotFound(at(), name, ["the partials that the template's own tags name"])
  }
}
