// `engine: 'mustache.js'`. The generated module passes the package in, so that we do not depend on it.

import type Mustache from 'mustache'
import type { Location } from '../errors.ts'
import type { Escaper } from '../escaping/escapers.ts'
import type { Unit } from '../interpreter/unit.ts'
import { include, type Inclusion, type Partial } from '../partials/inclusion.ts'
import { locate } from '../syntax/locate.ts'
import type { Context } from '../values/context.ts'

type Token = [type: string, name: string, start: number, end: number]

/** mustache.js hands this from tag to tag. */
interface Config {
  escape: Escaper
  tags: [string, string]
  inclusion: Inclusion
}

/** The part of `Mustache.Writer` that is used. Its published types lack the last parameters. */
interface Writer {
  render(text: string, context: unknown, partials: unknown, config: Config): string
  renderPartial(token: Token, context: unknown, partials: unknown, config: Config): string
}

/** A file is given our context when it is a page. As a partial it gets that of mustache.js, and its tag. */
type Call = Inclusion & { token?: Token }

export function withMustacheJs(mustache: typeof Mustache, text: string, unit: Unit): Partial {
  const { file } = unit
  // One for each file, since a partial's name means something only in the file that uses it.
  const writer = new mustache.Writer() as unknown as Writer
  const renderOwnText = writer.renderPartial.bind(writer)
  const places = new WeakMap<Token, Location>()

  writer.renderPartial = (token, context, _, { escape, inclusion: outer }) => {
    const [, name, start, end] = token
    if (!places.has(token)) places.set(token, locate({ file, text }, { start, end }))
    const at = places.get(token)!
    const call: Call = { ...include(outer, escape, '', file, at.line, at.column), token }
    return unit.partial(name, () => at)?.(context as Context, call) ?? ''
  }

  return (context, inclusion: Call) => {
    const config: Config = {
      escape: unit.escape ?? inclusion.escape,
      tags: ['{{', '}}'],
      inclusion,
    }
    if (inclusion.token) return renderOwnText(inclusion.token, context, () => text, config)
    const helpers = context.parent!.value
    const below = helpers ? new mustache.Context(helpers) : undefined
    return writer.render(text, new mustache.Context(context.value, below), {}, config)
  }
}
