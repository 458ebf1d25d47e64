import { pathOf } from '../syntax/tree.ts'
import type { Context } from '../values/context.ts'
import { entryKey, readEntries } from '../values/entries.ts'
import { guardedKey, guardedRead } from '../values/guarded-keys.ts'
import { current, lookup, match, member, readProperty, type Call } from '../values/lookup.ts'
import { kindOf, loopKey, readerOf, renderKey } from '../values/special-names.ts'

export type Read = (context: Context) => unknown

/** Resolves a name, with the calls that the compiler writes out. `call` gets the last segment. */
export function readName(name: string, inSection: boolean, call?: Call): Read {
  const [first, ...rest] = pathOf(name)
  const head = readFirst(first, rest.length ? undefined : call)
  if (!rest.length) return head

  const reads = rest.map(
    (key) => ({ guardedRead, readEntries, readProperty })[readerOf(key) ?? 'readProperty'],
  )
  const last = rest.length - 1
  return (context) => {
    let holder = head(context)
    for (let index = 0; index < last; index++) {
      holder = member(context, holder, rest[index]!, reads[index])
    }
    return (inSection ? match : member)(context, holder, rest[last]!, reads[last], call)
  }
}

function readFirst(key: string, call: Call | undefined): Read {
  const kind = kindOf(key)
  if (kind === 'current') return (context) => current(context, call)
  if (kind === 'lookup') return (context) => lookup(context, key, call)
  const read = { loopKey, renderKey, entryKey, guardedKey }[kind]
  return (context) => read(context, key, call)
}
