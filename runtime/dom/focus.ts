import { call, childrenOf, read } from './nodes.ts'

/**
 * Notes focus and selection before nodes move, and returns a function that brings them back.
 * `insertBefore` loses both, and `moveBefore` loses the selection.
 */
export function saveFocus(root: Node): () => void {
  const page = read(root, 'ownerDocument')
  const focused = focusedIn(page)
  // Chromium tells only a shadow root about a selection inside it.
  const scope = call(root, 'getRootNode') as Partial<Document>
  const selection = scope.getSelection?.() ?? page.getSelection()
  const { anchorNode, anchorOffset, focusNode, focusOffset } = selection ?? {}

  return () => {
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
