const SPECIAL = /["&'<=>`]/g
const ENTITIES = []
for (const [char, name] of Object.entries({
  '"': 'quot',
  '&': 'amp',
  "'": '#x27',
  '<': 'lt',
  '=': '#x3D',
  '>': 'gt',
  '`': '#x60',
})) {
  ENTITIES[char.charCodeAt(0)] = `&${name};`
}

/** For the hand-written functions, which know that they have a string. */
export function escape(text) {
  let out = ''
  let from = 0
  while (SPECIAL.test(text)) {
    const at = SPECIAL.lastIndex - 1
    out += text.slice(from, at) + ENTITIES[text.charCodeAt(at)]
    from = at + 1
  }
  return from ? out + text.slice(from) : text
}
