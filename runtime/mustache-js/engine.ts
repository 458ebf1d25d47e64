// `engine: 'mustache.js'`. The generated module passes the package in, so that we do not depend on it.

import type Mustache from 'mustache'
import type { Location } from '../errors.ts'
import type { Escaper } from '../escaping/escapers.ts'
import type { Unit } from '../interpreter/unit.ts'
import { inside, type Inclusion, type Render } from '../partials/inclusion.ts'
import { trace } from '../partials/recursion.ts'
import { locate } from '../syntax/locate.ts'
import type { Context } from '../values/context.ts'
import { toText } from '../values/print.ts'

type Token = [type: string, name: string, start: number, end: number, inner?: Token[] | string]

/** mustache.js hands this from tag to tag. */
interface Config {
  escape: Escaper
  tags: [string, string]
  inclusion: Inclusion
}

/** The part of `Mustache.Writer` that is used. Its published types lack the last parameters. */
interface Writer {
  parse(text: string, tags: Config['tags']): Token[]
  unescapedValue(token: Token, context: unknown): unknown
  render(text: string, context: unknown, partials: unknown, config: Config): string
  renderPartial(token: Token, context: unknown, partials: unknown, config: Config): string
}

/** What a partial gets in place of our `Context`: its tag, and the context stack of mustache.js. */
interface PartialCall {
  token: Token
  stack: unknown
}

const TAGS: Config['tags'] = ['{{', '}}']

export function withMustacheJs(mustache: typeof Mustache, text: string, unit: Unit): Render {
  const { file } = unit
  // One for each file, since a partial's name means something only in the file that uses it.
  const writer = new mustache.Writer() as unknown as Writer
  const renderOwnText = writer.renderPartial.bind(writer)
  const unescapedValue = writer.unescapedValue.bind(writer)
  const places = new Map<string, Location>()

  /** A token's own offsets may be into an indented copy of the text, or into a lambda's. */
  function placeOf(name: string): Location {
    if (!places.has(name)) {
      const [, , start = 0, end = 0] = firstPartial(writer.parse(text, TAGS), name) ?? []
      places.set(name, locate({ file, text }, { start, end }))
    }
    return places.get(name)!
  }

  // Our escapers honour `toMustache()`, so an unescaped tag has to as well.
  writer.unescapedValue = (token, context) => toText(unescapedValue(token, context))

  writer.renderPartial = (token, stack, _, { inclusion: outer }) => {
    const [, name] = token
    const at = placeOf(name)
    const partial = unit.partial(name, undefined, () => at)
    if (!partial) return ''
    const inclusion = inside(outer, partial.file, '', undefined, trace(outer, at.line, at.column))
    return partial.render({ token, stack } as never, inclusion)
  }

  return (context: Context | PartialCall, inclusion) => {
    const config: Config = { escape: inclusion.escape, tags: TAGS, inclusion }
    if ('token' in context) return renderOwnText(context.token, context.stack, () => text, config)
    const helpers = context.parent!.value
    const below = helpers ? new mustache.Context(helpers) : undefined
    return writer.render(text, new mustache.Context(context.value, below), {}, config)
  }
}

function firstPartial(tokens: readonly Token[], name: string): Token | undefined {
  for (const token of tokens) {
    const [type, own, , , inner] = token
    if (type === '>' && own === name) return token
    const found = Array.isArray(inner) && firstPartial(inner, name)
    if (found) return found
  }
  return undefined
}
