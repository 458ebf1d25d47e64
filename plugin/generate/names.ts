import { pathOf } from '../../runtime/syntax/tree.ts'
import { kindOf, readerOf } from '../../runtime/values/special-names.ts'
import { literal, property } from './literal.ts'
import type { Module } from './module.ts'

/** Where a name stands: in a section's tag, in that of a transform, whose function is not called yet, or in any other tag. */
export type Use = 'test' | 'transform' | 'value'

/** Each segment nests one more call, and bundlers parse by recursion. */
const MAX_INLINE_SEGMENTS = 16

/** An expression for a name's value. For a dotted name, code that favours speed assigns to `holder`. */
export function nameExpression(module: Module, context: string, name: string, use: Use): string {
  const [first, ...rest] = pathOf(name)
  const call = use === 'transform' ? module.helper('bind') : undefined
  if (rest.length > MAX_INLINE_SEGMENTS) {
    return `${module.constant('read', module.pure('readName', literal(name), `${use !== 'value'}`, call))}(${context})`
  }

  let code = firstSegment(module, context, first, rest.length ? undefined : call)
  for (const [index, key] of rest.entries()) {
    const reader = readerOf(key)
    const read = reader && module.helper(reader)
    if (use !== 'value' && index === rest.length - 1)
      code = module.call('match', context, code, literal(key), read, call)
    else if (!read && module.target.favours === 'speed') {
      const likely = `holder${property(key, true)}`
      code = module.call('fastMember', context, `holder = ${code}`, literal(key), likely)
    } else code = module.call('member', context, code, literal(key), read)
  }
  return code
}

function firstSegment(
  module: Module,
  context: string,
  key: string,
  call: string | undefined,
): string {
  const kind = kindOf(key)
  if (kind === 'current') return module.call(kind, context, call)
  if (call || kind !== 'lookup' || module.target.favours === 'size')
    return module.call(kind, context, literal(key), call)
  return module.call('fastLookup', ...fastArguments(context, key))
}

/** What `fastLookup` and `fastVariable` take: the context, the key, and the likeliest value. */
export function fastArguments(context: string, key: string): string[] {
  return [context, literal(key), `${context}.keys${property(key)}`]
}
