// A form's fields hide the form's own members: with `<input name="children">`, `form.children` is that
// input. So any node that may be a form is used through `read` and `call`, which start at its prototype.

export const read = <Key extends keyof Element>(node: Node, key: Key): Element[Key] =>
  Reflect.get(Object.getPrototypeOf(node), key, node)

type Method = (...args: never[]) => unknown
type Methods = { [Key in keyof Element as Element[Key] extends Method ? Key : never]: Element[Key] }

export const call = <Key extends keyof Methods>(
  node: Node,
  key: Key,
  ...args: Parameters<Methods[Key]>
): ReturnType<Methods[Key]> => Reflect.apply(read(node, key), node, args)

export const isElement = (node: Node): node is Element => read(node, 'nodeType') === 1

export const attribute = (element: Node, name: string): string | null =>
  call(element, 'getAttribute', name)

export const findAll = <Found extends Element>(parent: Node, selector: string): Found[] =>
  [...call(parent, 'querySelectorAll', selector)] as Found[]

export function childrenOf(parent: Node): Node[] {
  const children = []
  for (let child = read(parent, 'firstChild'); child; child = read(child, 'nextSibling'))
    children.push(child)
  return children
}
