import { call, childrenOf, read } from './nodes.ts'

/** Puts `nodes` into `parent` in this order, with the fewest moves. Other children stay where they are. */
export function arrange(parent: Node, nodes: Node[], beforeMove: () => void): void {
  const staying = longestInOrder(nodes, childrenOf(parent))
  for (const node of nodes) {
    const anchor = staying.at(-1) ?? null
    if (node === anchor) {
      staying.pop()
      continue
    }
    const isInPage = read(node, 'isConnected')
    if (isInPage) beforeMove()
    // `moveBefore` keeps focus, scroll positions, frames and animations. Not every browser has it.
    const canMove = isInPage && read(parent, 'isConnected') && read(parent, 'moveBefore')
    call(parent, canMove ? 'moveBefore' : 'insertBefore', node, anchor)
  }
}

/** Removes former children of `parent`, wherever a script may have put them. */
export function removeAll(parent: Node, nodes: Node[]): void {
  const areAll =
    nodes.length === read(parent, 'childNodes').length &&
    nodes.every((node) => read(node, 'parentNode') === parent)
  // Browsers empty an element faster than they remove its children one by one.
  if (areAll) return call(parent, 'replaceChildren')
  for (const node of nodes) {
    const owner = read(node, 'parentNode')
    if (owner) call(owner, 'removeChild', node)
  }
}

interface Run {
  node: Node
  position: number
  previous: Run | undefined
}

/** The longest subsequence of `nodes` that `present` already has in that order, last node first. */
function longestInOrder(nodes: Node[], present: Node[]): Node[] {
  const positions = new Map(present.map((node, position) => [node, position]))
  /** For each length, the run that ends earliest. */
  const runs: Run[] = []
  for (const node of nodes) {
    const position = positions.get(node)
    if (position === undefined) continue
    let low = 0
    for (let high = runs.length; low < high;) {
      const middle = (low + high) >> 1
      if (runs[middle]!.position < position) low = middle + 1
      else high = middle
    }
    runs[low] = { node, position, previous: runs[low - 1] }
  }
  const longest = []
  for (let run = runs.at(-1); run; run = run.previous) longest.push(run.node)
  return longest
}
