// A model type with its values, nested sections on it, and names to try inside them.
// A type is `{ text, values, keys?, items?, members?, match? }`. `values` has every combination of
// keys and members, with a truthy and a falsy value of each scalar, and lists of no item and of one.

import fc from 'fast-check'
import { chooser } from './typed-arbitraries.js'

// So few that contexts hide each other's keys.
const KEYS = ['a', 'b', 'c']
/** An object gets no further key that would multiply its values past this. */
const ENOUGH_VALUES = 100

const SCALARS = [
  { text: 'string', values: ['', 'x'] },
  { text: 'number', values: [0, 1] },
  { text: 'boolean', values: [false, true] },
  { text: 'string | boolean', values: ['', 'x', false, true] },
]
const NULL = { text: 'null', values: [null] }

const union = (...members) => ({
  text: members.map(({ text }) => `(${text})`).join(' | '),
  values: members.flatMap(({ values }) => values),
  members,
})

/** Each way to give every key a value. An optional key may be left out, or be `undefined`. */
function combinations(keys, optional) {
  return Object.entries(keys).reduce(
    (objects, [key, { values }]) =>
      objects.flatMap((rest) => [
        ...values.map((value) => ({ ...rest, [key]: value })),
        ...(optional.includes(key) ? [rest, { ...rest, [key]: undefined }] : []),
      ]),
    [{}],
  )
}

function object(keys, optional = []) {
  const field = ([key, { text }]) => `${key}${optional.includes(key) ? '?' : ''}: ${text}`
  const text = `{ ${Object.entries(keys).map(field).join('; ')} }`
  return { text, values: combinations(keys, optional), keys }
}

const listsOf = ({ values }) => [[], ...values.map((value) => [value])]

const WRAPPERS = [
  (type) => union(type, NULL),
  (items) => ({ text: `(${items.text})[]`, values: listsOf(items), items }),
  (items) => ({
    text: `Set<${items.text}>`,
    values: listsOf(items).map((list) => new Set(list)),
    items,
  }),
  (type) => ({ ...object({ a: type }), text: `Record<'a', ${type.text}>` }),
  (type) => ({ ...object({ b: type }, ['b']), text: `Partial<Record<'b', ${type.text}>>` }),
]

function anyType(choose, depth) {
  const { chance, pick } = choose
  if (!depth || chance(20)) return chance(15) ? union(pick(SCALARS), NULL) : pick(SCALARS)
  const type = anyObject(choose, depth - 1)
  return chance(50) ? pick(WRAPPERS)(type) : type
}

function anyObject(choose, depth) {
  const { chance, pick } = choose
  function member(fixed) {
    const keys = {}
    let count = 1
    for (const key of new Set([pick(KEYS), ...KEYS.filter(() => chance(40))])) {
      const type = anyType(choose, depth)
      if (count > 1 && count * type.values.length > ENOUGH_VALUES) continue
      count *= type.values.length
      keys[key] = type
    }
    return object(
      { ...keys, ...fixed },
      KEYS.filter(() => chance(20)),
    )
  }
  const kind = (text) => ({ kind: { text: `'${text}'`, values: [text], match: text } })
  return chance(80) ? member() : union(member(kind('x')), member(kind('y')))
}

const membersOf = (type) => type.members?.flatMap(membersOf) ?? [type]
const keysOf = (types) => types.flatMap(({ keys = {} }) => Object.entries(keys))

/** Each name of up to `length` segments that some of `types` has, with the type of its value. */
function namesIn(types, length) {
  if (!length) return []
  return keysOf(types).flatMap(([key, type]) => [
    { name: key, type },
    ...namesIn(membersOf(type), length - 1).map((one) => ({ ...one, name: `${key}.${one.name}` })),
  ])
}

/** `names` are to be printed between the tags `open` and `close`. */
export function nameCase() {
  return fc.noBias(fc.gen()).map((generate) => {
    const choose = chooser(generate)
    const { chance, pick } = choose
    const model = anyObject(choose, 2)
    const contexts = membersOf(model)
    const sections = pick([0, 1, 1, 1, 2, 2, 3])
    let [open, close] = ['', '']
    for (let depth = 0; depth < sections; depth++) {
      const { name: path, type } = pick(namesIn(contexts, 2))
      const name = type.match ? `${path}.${type.match}` : path
      const inverted = chance(20)
      open += `{{${inverted ? '^' : '#'}${name}}}`
      close = `{{/${name}}}${close}`
      if (!inverted) contexts.push(...membersOf(type).flatMap((one) => membersOf(one.items ?? one)))
    }
    const known = namesIn(contexts, 3).map(({ name }) => name)
    const strays = KEYS.flatMap((key) => [key, `${pick(known)}.${key}`])
    return { model, sections, open, close, names: [...new Set([...known, ...strays])] }
  })
}
