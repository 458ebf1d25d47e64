// Model types, data of those types, and templates that mostly fit them, for fast-check.
// A type is `{ text, data, keys?, items?, strings?, members? }`. `keys` is what a dot or a push reaches.

import fc from 'fast-check'

// So few that contexts hide each other's keys.
const KEYS = ['a', 'b', 'c', 'd']
const KINDS = ['x', 'y', 'z']

const constant = (text, ...values) => ({ text, data: fc.constantFrom(...values) })
const strings = (...texts) => ({
  ...constant(texts.map((text) => `'${text}'`).join(' | '), ...texts),
  strings: texts,
})

const NUMBER = constant('number', 0, 1)
const STRING = { ...constant('string', '', 'x', 'text'), keys: { length: NUMBER }, strings: ['x'] }
const NULL = constant('null', null)
const SCALARS = [STRING, STRING, NUMBER, constant('boolean', true, false), strings('x', 'y')]

const union = (...members) => ({
  text: members.map(({ text }) => `(${text})`).join(' | '),
  data: fc.oneof(...members.map(({ data }) => data)),
  members,
})

function object(keys, optional = []) {
  const entries = Object.entries(keys)
  const field = ([key, { text }]) => `${key}${optional.includes(key) ? '?' : ''}: ${text}`
  const data = fc.record(Object.fromEntries(entries.map(([key, type]) => [key, type.data])), {
    requiredKeys: Object.keys(keys).filter((key) => !optional.includes(key)),
  })
  return { text: `{ ${entries.map(field).join('; ')} }`, data, keys }
}

const arrayOf = ({ data }) => fc.array(data, { maxLength: 2 })
const entriesOf = ({ data }) => fc.array(fc.tuple(fc.constantFrom(...KEYS), data), { maxLength: 3 })

const WRAPPERS = {
  nullable: (type) => union(type, NULL),
  array: (items) => ({
    text: `(${items.text})[]`,
    data: arrayOf(items),
    keys: { 0: items, length: NUMBER },
    items,
  }),
  set: (items) => ({
    text: `Set<${items.text}>`,
    data: arrayOf(items).map((list) => new Set(list)),
    items,
  }),
  record: (value) => ({
    text: `Record<string, ${value.text}>`,
    data: entriesOf(value).map(Object.fromEntries),
    keys: { a: value, b: value },
  }),
  map: (value) => ({
    text: `Map<string, ${value.text}>`,
    data: entriesOf(value).map((entries) => new Map(entries)),
    keys: { a: value, b: value },
  }),
  // Its result changes from call to call, so no test of it holds for the next tag.
  method: (result) => ({
    text: `() => ${result.text}`,
    data: fc.tuple(result.data, result.data).map((results) => () => results.reverse()[0]),
    members: [result],
  }),
}

const NEEDS_CONTEXT = {
  ...STRING,
  text: '(context: { a: string }) => string',
  data: fc.constant(({ a }) => a.toUpperCase()),
}

/** Choices drawn from fast-check one at a time, since each depends on those before it. */
export function chooser(generate) {
  const below = (count) => generate(fc.nat, count - 1)
  return {
    chance: (percent) => below(100) < percent,
    pick: (choices) => choices[below(choices.length)],
  }
}

function anyType(choose, depth) {
  const { chance, pick } = choose
  if (!depth || chance(25)) return chance(25) ? union(pick(SCALARS), NULL) : pick(SCALARS)
  if (chance(4)) return NEEDS_CONTEXT
  if (chance(35)) return anyObject(choose, depth - 1)
  if (chance(15)) return union(anyType(choose, depth - 1), anyType(choose, depth - 1))
  const wrap = WRAPPERS[pick(['nullable', 'array', ...Object.keys(WRAPPERS)])]
  return wrap(chance(60) ? anyObject(choose, depth - 1) : anyType(choose, depth - 1))
}

function anyObject(choose, depth) {
  const { chance, pick } = choose
  function member(fixed) {
    const keys = [pick(KEYS), ...KEYS.filter(() => chance(40))]
    const types = Object.fromEntries(keys.map((key) => [key, anyType(choose, depth)]))
    return object(
      { ...types, ...fixed },
      keys.filter(() => chance(25)),
    )
  }
  if (chance(75)) return member()
  return union(...KINDS.slice(pick([0, 1])).map((kind) => member({ kind: strings(kind) })))
}

const membersOf = (type) => type.members?.flatMap(membersOf) ?? [type]
const keysOf = (types) => types.flatMap(({ keys = {} }) => Object.entries(keys))
const isScalar = (type) => type.strings || !(type.keys || type.items)

/** A place is `{ stack, tested, depth }`: each context's possible types, and the enclosing names. */
function writeFiles(choose, model) {
  const { chance, pick } = choose
  const files = {}
  const written = []

  function anyName({ stack, tested }, printing) {
    if (chance(5)) return { path: [pick([...KEYS, '-index', 'length', 'this'])], types: [] }
    const visible = keysOf(chance(60) ? stack.at(-1) : stack.flat()).filter(([key]) => key !== '0')
    let path = []
    let types = stack.at(-1)
    if (tested.length && chance(35)) ({ path, types } = pick(tested))
    else if (chance(4)) [path, types] = [['@root'], stack[0]]
    else if (visible.length && chance(95)) follow(pick(visible))

    const goesOn = () => (printing ? !types.every(isScalar) : chance(30))
    while (keysOf(types).length && goesOn()) follow(pick(keysOf(types)))
    const texts = types.flatMap((type) => type.strings ?? [])
    if (!printing && path.length && texts.length && chance(60)) {
      return { path: [...path, pick(texts)], types: [] }
    }
    return { path, types }

    function follow([key, type]) {
      path = [...path, key]
      types = membersOf(type)
    }
  }

  const textOf = ({ path }) => path.join('.') || '.'

  function variable(place) {
    const name = textOf(anyName(place, true))
    return chance(50) ? `{{#${name}}}{{${name}}}{{/${name}}}` : `{{${name}}}`
  }

  function section(place) {
    const name = anyName(place, false)
    const inverted = chance(25)
    const pushed = name.types.flatMap((type) => (type.items ? membersOf(type.items) : type))
    const body = tags({
      stack: inverted || !pushed.length ? place.stack : [...place.stack, pushed],
      tested: name.types.length ? [...place.tested, name] : place.tested,
      depth: place.depth - 1,
    })
    return `{{${inverted ? '^' : '#'}${textOf(name)}}}${body}{{/${textOf(name)}}}`
  }

  /** Only finished files are used again, so nothing includes itself. */
  function partial(place) {
    const inner = { ...place, depth: place.depth - 1 }
    if (!written.length || chance(50)) {
      const text = tags(inner)
      files[`p${written.length}.mustache`] = text
      written.push(`p${written.length}`)
    }
    const name = chance(70) ? written.at(-1) : pick(written)
    if (chance(50)) return `{{>${name}}}`
    return `{{<${name}}}{{$block}}${tags(inner)}{{/block}}{{/${name}}}`
  }

  function tag(place) {
    if (place.depth <= 0 || chance(20)) return variable(place)
    if (chance(70)) return section(place)
    if (chance(70)) return partial(place)
    return `{{$block}}${tags({ ...place, depth: place.depth - 1 })}{{/block}}`
  }

  function tags(place) {
    return tag(place) + (chance(20) ? tags(place) : '')
  }

  const page = tags({ stack: [membersOf(model)], tested: [], depth: pick([1, 2, 3, 4, 5]) })
  return { ...files, 'page.mustache': `{{! @model ${model.text} }}\n${page}` }
}

/** `files` has a `page.mustache` with `@model`, and its partials. `data` is an arbitrary of the model. */
export function typedCase() {
  return fc.noBias(fc.gen()).map((generate) => {
    const choose = chooser(generate)
    const model = anyObject(choose, 2)
    return { files: writeFiles(choose, model), data: model.data }
  })
}
