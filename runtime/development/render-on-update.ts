// In a build, the plugin replaces this module with one that does nothing.

import type { Definition } from '../template.ts'

interface Follower {
  /** Repeats the root's last render. */
  repeat: () => void
  listener: () => void
  /** The listeners of each template that the root has shown. */
  joined: Set<Set<() => void>>
}

const followers = /* @__PURE__ */ new WeakMap<object, Follower>()

const collected = /* @__PURE__ */ new FinalizationRegistry<Omit<Follower, 'repeat'>>(
  ({ listener, joined }) => joined.forEach((listeners) => listeners.delete(listener)),
)

/**
 * Calls the root's latest `repeat` after an edit to the template, for as long as the root lives. The root
 * stays subscribed to templates that it showed earlier, or an edit to one of those would reload the page.
 */
export function renderOnUpdate(root: object, template: object, repeat: () => void): void {
  const { listeners } = template as Partial<Definition>
  const follower = followers.get(root) ?? (listeners && follow(root))
  if (!follower) return
  follower.repeat = repeat
  if (listeners) follower.joined.add(listeners.add(follower.listener))
}

/** This is apart from `renderOnUpdate`, so that the listener's closure holds neither root nor model. */
function follow(root: object): Follower {
  const reference = new WeakRef(root)
  const subscription = {
    listener: () => followers.get(reference.deref()!)?.repeat(),
    joined: new Set<Set<() => void>>(),
  }
  const follower = { ...subscription, repeat() {} }
  followers.set(root, follower)
  collected.register(root, subscription)
  return follower
}
