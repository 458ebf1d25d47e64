import { pathOf } from '../syntax/tree.ts'
import type { Context, Keys } from '../values/context.ts'
import { current, lookup, match, member, search, type Call } from '../values/lookup.ts'
import {
  guardedKey,
  guardedRead,
  isGuardedMember,
  kindOf,
  loopKey,
  renderKey,
} from '../values/special-names.ts'

export type Read = (context: Context) => unknown

/** Resolves a name, with the calls that the compiler writes out. `call` gets the last segment. */
export function readName(name: string, inSection: boolean, call?: Call): Read {
  const [first, ...rest] = pathOf(name)
  const head = readFirst(first, rest.length ? undefined : call)
  if (!rest.length) return head

  const guarded = rest.map(isGuardedMember)
  const last = rest.length - 1
  return (context) => {
    let holder = head(context)
    for (let index = 0; index <= last; index++) {
      const key = rest[index]!
      const value = guarded[index] ? guardedRead(holder, key) : (holder as Keys | undefined)?.[key]
      holder =
        index < last
          ? member(context, holder, key, value)
          : (inSection ? match : member)(context, holder, key, value, call)
    }
    return holder
  }
}

function readFirst(key: string, call: Call | undefined): Read {
  switch (kindOf(key)) {
    case 'current':
      return (context) => current(context, call)
    case 'loopKey':
      return (context) => loopKey(context, key, call)
    case 'renderKey':
      return (context) => renderKey(context, key, call)
    case 'guardedKey':
      return (context) => guardedKey(context, key, call)
    case 'lookup':
      return call
        ? (context) => search(context, key, context.keys[key], call)
        : (context) => lookup(context, key, context.keys[key])
  }
}
