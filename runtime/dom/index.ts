/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

import { renderOnUpdate } from '../development/render-on-update.ts'
import { trackComposition } from './fields.ts'
import { call, isElement, read } from './nodes.ts'
import { parse } from './parse.ts'
import { patch } from './patch.ts'
import { adopt, type Rendered } from './rendered.ts'

interface RootState {
  /** The output that the root should show. */
  html: string
  /** The output that it does show. */
  shown?: (Rendered & { html: string }) | undefined
  isPatching?: boolean
}

const states = /* @__PURE__ */ new WeakMap<Node, RootState>()

/**
 * Makes the children of `root` match the template's output, and changes only what differs from the last
 * render. Focus, scroll positions and what the user has typed stay. Under the dev server, an edit to the
 * template renders it again.
 *
 * @example render(document.querySelector('#app')!, cart, { items })
 */
export function render<Model>(
  root: Element | ShadowRoot,
  template: (model: Model) => string,
  model: NoInfer<Model>,
): void
/** Renders a template that needs no model into `root`, and changes only what differs. */
export function render(
  root: Element | ShadowRoot,
  template: (model: Record<never, never>) => string,
): void
export function render(root: Node, template: (model: never) => string, ...given: unknown[]): void {
  if (!root || !(isElement(root) || (root as ShadowRoot).host))
    throw new TypeError(`render takes an element or a shadow root, not ${root}.`)
  const model = given.length ? given[0] : {}
  renderOnUpdate(root, template, () => render(root as Element, template, model as never))

  const html = template(model as never)
  const state = states.get(root) ?? start(root)
  state.html = html
  // A patch runs listeners, such as those for `blur`. If one renders, the loop below takes that up.
  if (state.isPatching) return
  state.isPatching = true
  try {
    do update(root, state)
    while (state.html !== state.shown!.html)
  } finally {
    state.isPatching = false
  }
}

function start(root: Node): RootState {
  const state = { html: '' }
  states.set(root, state)
  for (const type of ['compositionstart', 'compositionend'])
    call(root, 'addEventListener', type, trackComposition, true)
  return state
}

function update(root: Node, state: RootState): void {
  const { html, shown } = state
  // Other code may have emptied the root since, or filled it with something else.
  const isIntact = shown?.link.children.some(({ live }) => read(live, 'parentNode'))
  if (isIntact && html === shown!.html) return

  const context = isElement(root) ? root : (root as ShadowRoot).host
  const source = parse(context, html)
  // If the patch throws, the next render starts from what is in the page.
  state.shown = undefined
  state.shown = {
    html,
    source,
    link: patch(isIntact ? shown! : adopt(root, context), source, html),
  }
}
