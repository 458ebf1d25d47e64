import { call, childrenOf, findAll, read } from './nodes.ts'

/**
 * Notes focus, selection and scroll positions before nodes move, and returns a function that brings them back.
 * `insertBefore` loses all three, and `moveBefore` loses the selection.
 */
export function saveView(root: Node): () => void {
  const page = read(root, 'ownerDocument')
  const focused = focusedIn(page)
  // Chromium tells only a shadow root about a selection inside it.
  const scope = call(root, 'getRootNode') as Partial<Document>
  const selection = scope.getSelection?.() ?? page.getSelection()
  const { anchorNode, anchorOffset, focusNode, focusOffset } = selection ?? {}
  const scrolled = ((read(root, 'moveBefore') as unknown) ? [] : findAll(root, '*'))
    .map((element) => ({
      element,
      top: read(element, 'scrollTop'),
      left: read(element, 'scrollLeft'),
    }))
    .filter(({ top, left }) => top || left)

  return () => {
    for (const { element, top, left } of scrolled)
      element.scroll({ top, left, behavior: 'instant' })
    if (focusedIn(page) === page.body) focused?.focus({ preventScroll: true })
    // A text field has a selection of its own, which survives.
    if (focused && 'selectionStart' in focused) return
    const isLost = selection?.anchorNode !== anchorNode || selection?.focusNode !== focusNode
    if (isLost && anchorNode?.isConnected && focusNode?.isConnected)
      selection!.setBaseAndExtent(
        ...within(anchorNode, anchorOffset!),
        ...within(focusNode, focusOffset!),
      )
  }
}

function focusedIn(scope: DocumentOrShadowRoot): HTMLElement | null {
  const active = scope.activeElement as HTMLElement | null
  return (active?.shadowRoot && focusedIn(active.shadowRoot)) || active
}

/** The render may have shortened the node. */
const within = (node: Node, offset: number): [Node, number] => [
  node,
  Math.min(offset, node.nodeValue?.length ?? childrenOf(node).length),
]
