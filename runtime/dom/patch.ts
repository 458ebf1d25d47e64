// Compares the new output with the last one, and makes only those changes in the page. The page itself
// is not compared, so whatever the user or a script did there stays.

import { arrange, removeAll } from './arrange.ts'
import { patchAttributes } from './attributes.ts'
import { followField, resetRadioGroups } from './fields.ts'
import { saveView } from './view.ts'
import { attribute, call, childrenOf, findAll, isElement, read } from './nodes.ts'
import { pair } from './pair.ts'
import { adopt, linkTo, renderedChildren, type Link, type Rendered } from './rendered.ts'
import { travellerFinder } from './travellers.ts'

/** Changes the children of `before`'s node in the page to those of `after`, which was parsed from `html`. */
export function patch(before: Rendered, after: Node, html: string): Link {
  const root = before.link.live
  const hasTemplates = /<template/i.test(html)
  const hasDetails = /<details/i.test(html)
  /** Nodes are removed last, because one of them may hold an element that is needed further on. */
  const leaving: [parent: Node, children: Link[]][] = []
  const arrived = new Set<Node>()
  const finishers: ((() => void) | undefined)[] = []
  const radios: HTMLInputElement[] = []
  const findTraveller = travellerFinder(before, after)
  let restoreView: (() => void) | undefined

  function patchNode(old: Rendered, next: Node): Link {
    const { source, link, isAdopted } = old
    const { live } = link
    // `isEqualNode` does not look inside a `template` element.
    if (call(source, 'isEqualNode', next) && (!hasTemplates || haveSameHtml(source, next)))
      return link
    if (!isElement(next)) {
      patchText(live as Text, next.nodeValue!)
      return link
    }

    const tag = read(next, 'localName')
    // Before the first render, the user may have opened an element, and a custom element may have set itself up.
    const isSetUp = isAdopted && tag.includes('-') && call(live, 'matches', ':defined')
    finishers.push(followField(old, next, radios))
    patchAttributes(live, source, next, (name) => !isSetUp && !(isAdopted && name === 'open'))
    if (isSetUp && !read(next, 'firstChild')) return { live, children: [] }
    if (tag === 'template' && !haveSameHtml(source, next))
      (live as HTMLTemplateElement).content?.replaceChildren(
        (next as HTMLTemplateElement).content.cloneNode(true),
      )
    return patchChildren(old, next)
  }

  function patchChildren(old: Rendered, next: Node): Link {
    const { live, children } = old.link
    const isEditable = (attribute(next, 'contenteditable') ?? 'false') !== 'false'
    // If the user or a script has replaced children, the last output no longer describes them.
    if (isEditable || children.some((child) => !read(child.live, 'parentNode'))) {
      if (haveSameHtml(old.source, next)) return old.link
      old = adopt(live, next)
    }

    const news = childrenOf(next)
    if (!news.length) {
      leaving.push([live, old.link.children])
      return { live, children: [] }
    }

    const olds = renderedChildren(old)
    const pairs = pair(olds, news)
    const partners = news.map((child) => pairs.get(child) ?? bringIn(child))
    if (olds.length !== news.length || olds.some((child, index) => child !== partners[index])) {
      const staying = new Set(partners.map(({ link }) => link))
      leaving.push([live, old.link.children.filter((link) => !staying.has(link))])
      const nodes = partners.map(({ link }) => link.live)
      arrange(live, nodes, () => (restoreView ??= saveView(root)))
    }
    return {
      live,
      children: partners.map((partner, index) =>
        partner.source === news[index] ? partner.link : patchNode(partner, news[index]!),
      ),
    }
  }

  /** A node for `next`, which continues none of its parent's children: a traveller, or else a copy. */
  function bringIn(next: Node): Rendered {
    if (!isElement(next)) return { source: next, link: linkTo(next.cloneNode()) }
    const traveller = findTraveller(next)
    if (traveller) {
      arrived.add(traveller.link.live)
      return traveller
    }

    // An element that holds a traveller starts empty, and gets its children as any other does.
    const isWhole =
      !call(next, 'querySelector', '[id]') || !findAll(next, '[id]').some(findTraveller)
    const copy = call(next, 'cloneNode', isWhole)
    // A `details` closes on arrival if another with its name is open, even one that is about to go.
    if (hasDetails)
      for (const element of [copy, ...findAll(copy, 'details')])
        if (call(element, 'matches', 'details[name][open]'))
          finishers.push(() => ((element as HTMLDetailsElement).open = true))
    // Link the copy now: once it is in the page, a custom element may change its children.
    return { source: isWhole ? next : call(next, 'cloneNode'), link: linkTo(copy) }
  }

  finishers.push(followField(before, after, radios))
  const link = patchChildren(before, after)
  for (const [parent, children] of leaving) {
    const nodes = children.map(({ live }) => live).filter((node) => !arrived.has(node))
    removeAll(parent, nodes)
  }
  restoreView?.()
  for (const finish of finishers) finish?.()
  resetRadioGroups(root, radios)
  return link
}

const haveSameHtml = (one: Node, other: Node): boolean =>
  read(one, 'innerHTML') === read(other, 'innerHTML')

/** Replaces only the part that differs, so that a selection in the rest stays. */
function patchText(node: Text, text: string): void {
  const { data } = node
  const shorter = Math.min(data.length, text.length)
  let start = 0
  let end = 0
  while (start < shorter && data[start] === text[start]) start++
  while (start + end < shorter && data.at(-1 - end) === text.at(-1 - end)) end++
  node.replaceData(start, data.length - start - end, text.slice(start, text.length - end))
}
