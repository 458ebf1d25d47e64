import { call, read } from './nodes.ts'
import { trusted, typeOfAttribute } from './trusted-types.ts'

/** Applies to `live` what differs between `source` and `next`, except removals that `mayRemove` refuses. */
export function patchAttributes(
  live: Node,
  source: Node,
  next: Node,
  mayRemove: (name: string) => boolean,
): void {
  const tag = read(live, 'localName')
  for (const { name } of read(source, 'attributes')) {
    if (call(next, 'hasAttribute', name) || !mayRemove(name)) continue
    // A modal dialog that only loses its attribute goes on blocking the page.
    if (tag === 'dialog' && name === 'open') (live as HTMLDialogElement).close()
    call(live, 'removeAttribute', name)
  }
  for (const wanted of read(next, 'attributes')) {
    const { name, value } = wanted
    if ([source, live].some((node) => call(node, 'getAttribute', name) === value)) continue
    const type = typeOfAttribute(tag, name)
    if (type) call(live, 'setAttribute', name, trusted(type, value))
    // `setAttribute` would lose the namespace of `xlink:href`, and some browsers refuse `@click`.
    else call(live, 'setAttributeNode', wanted.cloneNode() as Attr)
  }
}
