import { pathOf } from '../../runtime/syntax/tree.ts'
import { kindOf, readerOf } from '../../runtime/values/special-names.ts'
import { literal, property } from './literal.ts'
import type { Module } from './module.ts'

/** Where a name stands: in a section's tag, or in any other tag. */
export type Use = 'test' | 'value'

/** Each segment nests one more call, and bundlers parse by recursion. */
const MAX_INLINE_SEGMENTS = 16

/** An expression for a name's value. For a dotted name, code that favours speed assigns to `holder`. */
export function nameExpression(module: Module, context: string, name: string, use: Use): string {
  const [first, ...rest] = pathOf(name)
  if (rest.length > MAX_INLINE_SEGMENTS) {
    return `${module.constant('read', module.pure('readName', literal(name), `${use === 'test'}`))}(${context})`
  }

  let code = firstSegment(module, context, first)
  for (const [index, key] of rest.entries()) {
    const helper = use === 'test' && index === rest.length - 1 ? 'match' : 'member'
    const reader = readerOf(key)
    if (reader) code = module.call(helper, context, code, literal(key), module.helper(reader))
    else if (helper === 'member' && module.target.favours === 'speed') {
      const read = `holder${property(key, true)}`
      code = module.call('fastMember', context, `holder = ${code}`, literal(key), read)
    } else code = module.call(helper, context, code, literal(key))
  }
  return code
}

function firstSegment(module: Module, context: string, key: string): string {
  const kind = kindOf(key)
  if (kind === 'current') return module.call(kind, context)
  if (kind !== 'lookup' || module.target.favours === 'size')
    return module.call(kind, context, literal(key))
  return module.call('fastLookup', ...fastArguments(context, key))
}

/** What `fastLookup` and `fastVariable` take: the context, the key, and the likeliest value. */
export function fastArguments(context: string, key: string): string[] {
  return [context, literal(key), `${context}.keys${property(key)}`]
}
