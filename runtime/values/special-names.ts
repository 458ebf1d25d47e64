// Names that a plain property read would get wrong. They are known from the template alone, so a
// bundle without them holds none of this.

import type { Bottom } from '../template.ts'
import type { Context } from './context.ts'
import { ENTRIES, KEY } from './entries.ts'
import { isGuarded, isGuardedMember } from './guarded-keys.ts'
import { lookup, type Call } from './lookup.ts'

const LOOP_KEY = /^[-@](first|last|index)$/
const RENDER_KEY = /^@(root|context|template)$/

export type FirstSegment =
  | 'current'
  | 'loopKey'
  | 'renderKey'
  | 'entryKey'
  | 'guardedKey'
  | 'lookup'

/** Which function resolves a name's first segment. */
export function kindOf(key: string): FirstSegment {
  if (key === '.') return 'current'
  if (LOOP_KEY.test(key)) return 'loopKey'
  if (RENDER_KEY.test(key)) return 'renderKey'
  if (key === ENTRIES || key === KEY) return 'entryKey'
  return key === 'this' || key === 'length' || isGuarded(key) ? 'guardedKey' : 'lookup'
}

/** Which function reads a later segment, if a plain property read will not do. */
export function readerOf(key: string): 'readEntries' | 'guardedRead' | undefined {
  if (key === ENTRIES) return 'readEntries'
  return isGuardedMember(key) ? 'guardedRead' : undefined
}

export function loopKey(context: Context, key: string, call?: Call): unknown {
  let loop: Context | undefined = context
  while (loop && !loop.list) loop = loop.parent
  if (!loop) return lookup(context, key, call)
  const index = loop.index!
  if (key === '-index') return index + 1
  if (key === '@index') return index
  return key === '-last' || key === '@last' ? index + 1 >= loop.list!.length : index === 0
}

export function renderKey(context: Context, key: string, call?: Call): unknown {
  let root = context
  while (root.parent!.parent) root = root.parent!
  const { page } = root.parent as Bottom
  if (key === '@root') return root.value
  if (key === '@template') return { id: page.id, contentType: page.contentType }
  // JSON-LD data has a key of this name.
  return 'context' in page ? page.context : lookup(context, key, call)
}
