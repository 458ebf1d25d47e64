// Templates and models for fast-check. They draw on a few names, so that tags find data.

import fc from 'fast-check'

/** To hunt for bugs: `FUZZ_SEED=7 FUZZ_SCALE=20 npx vitest run test/language/properties`. */
export function runs(count) {
  const { FUZZ_SEED = 1, FUZZ_SCALE = 1 } = process.env
  return { seed: Number(FUZZ_SEED), numRuns: count * Number(FUZZ_SCALE) }
}

const oneOf = fc.constantFrom
const weighted = (...pairs) =>
  fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })))
const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(''))

const KEYS = ['a', 'b', 'c']
const PLAIN_NAMES = [...KEYS, ...KEYS, 'none']
const SPECIAL_NAMES = [
  '.',
  'this',
  'length',
  'constructor',
  'a.b',
  'b.c.a',
  'a.0',
  'c.length',
  'a.p',
  'a.@entries',
  '@entries',
  '@key',
  '-index',
  '@index',
  '-first',
  '@last',
  '@root.a',
  '@context.a',
  '@template.contentType',
]
const LAMBDA_NAMES = ['same', 'wrap', 'bold', 'scoped', 'tags', 'count']

const text = oneOf('x', '<y>', ' ', '  ', '\t', '\n', '\n', '\r\n', 'z\n', '\n  ', "'\\`$")

/** Puts a tag in the middle of a line, at its start, at its end or alone on it. */
function placed(tag) {
  const around = oneOf(
    ['', ''],
    ['', ''],
    ['\n', '\n'],
    ['\n  ', '\n'],
    ['\n\t', ' \r\n'],
    ['\n ', ''],
    ['', '\n'],
  )
  return fc.tuple(around, tag).map(([[before, after], code]) => before + code + after)
}

function pair(sigils, name, body) {
  return fc
    .tuple(oneOf(...sigils), name, placed(fc.constant('OPEN')), body, placed(fc.constant('CLOSE')))
    .map(([sigil, key, open, inner, close]) =>
      [
        open.replace('OPEN', () => `{{${sigil}${key}}}`),
        inner,
        close.replace('CLOSE', () => `{{/${key}}}`),
      ].join(''),
    )
}

function variable(name) {
  return fc
    .tuple(oneOf('{{_}}', '{{_}}', '{{ _ }}', '{{{_}}}', '{{&_}}'), name)
    .map(([form, key]) => form.replace('_', key))
}

/** Text with tags up to `depth` deep. It names only `partials`, so that a caller can rule out recursion. */
function template({ variables, sections, partials = [], inheritance = false }, depth) {
  const leaves = [
    [4, text],
    [4, variable(oneOf(...variables))],
    [1, placed(oneOf('{{! note }}', '{{=<% %>=}}<%={{ }}=%>'))],
  ]
  if (partials.length) leaves.push([2, placed(oneOf(...partials).map((name) => `{{>${name}}}`))])

  let body = joined(weighted(...leaves), 3)
  for (let level = 0; level < depth; level++) {
    const parts = [...leaves, [4, pair('##^', oneOf(...sections), body)]]
    const block = pair('$', oneOf('m', 'n'), body)
    if (inheritance) parts.push([2, block])
    if (inheritance && partials.length)
      parts.push([3, pair('<', oneOf(...partials), joined(block, 2))])
    body = joined(weighted(...parts), level === depth - 1 ? 6 : 3)
  }
  return body
}

/** A case for support/engines.js that may use the whole language. */
export function anyCase() {
  const names = [...PLAIN_NAMES, ...PLAIN_NAMES, ...SPECIAL_NAMES, ...LAMBDA_NAMES]
  const file = (partials, depth) =>
    fc
      .tuple(
        oneOf(
          '',
          '',
          '',
          '',
          '{{! @strict }}\n',
          '{{! @escape url }}\n',
          '{{! @escape none }}\n',
          '{{! @lambdas false }}\n',
        ),
        template({ variables: names, sections: names, partials, inheritance: true }, depth),
      )
      .map((parts) => `{{! @dynamicPartials ./[pq].mustache }}\n${parts.join('')}`)
  return fc.record({
    template: file(['p', 'p', 'q', '*pick', '*a'], 3),
    partials: fc.record({ p: file(['q', 'missing'], 2), q: file([], 2) }),
    options: fc.constant({ lambdas: LAMBDA_NAMES, missingPartials: 'empty' }),
    context: fc.constant({ a: 'context' }),
  })
}

/** A function that makes a model for `anyCase`. Each model has its own counter and iterators. */
export function anyModel() {
  const constant = (arbitrary) => arbitrary.map((value) => () => value)
  const build = (makers) => Object.entries(makers).map(([key, make]) => [key, make()])
  const entries = (value) => fc.record({ a: value, b: value, c: value }, { requiredKeys: [] })
  const primitive = constant(
    oneOf(
      null,
      undefined,
      true,
      true,
      false,
      0,
      2,
      1n,
      NaN,
      '',
      'p',
      'q',
      '<&>',
      'l1\nl2',
      '{{a}}',
    ),
  )

  let value = primitive
  for (let level = 0; level < 2; level++) {
    const items = fc
      .array(value, { maxLength: 3 })
      .map((makers) => () => makers.map((make) => make()))
    value = weighted(
      [4, primitive],
      [4, items],
      [4, entries(value).map((makers) => () => Object.fromEntries(build(makers)))],
      [1, entries(value).map((makers) => () => new Map(build(makers)))],
      [1, items.map((make) => () => make().values())],
      [1, value.map((make) => () => make)],
      [1, primitive.map((make) => () => ({ toMustache: make }))],
    )
  }
  return fc.tuple(entries(value), oneOf('p', 'q', 'other')).map(([makers, pick]) => {
    const make = () => ({ ...Object.fromEntries(build(makers)), ...lambdas(), pick })
    return Object.assign(make, { [fc.toStringMethod]: () => fc.stringify(make()) })
  })
}

function lambdas() {
  let calls = 0
  return {
    same: (source) => source,
    wrap: (source = '') => `(${source}\n)`,
    bold: () => (source, render) => `<b>${render(source)}</b>`,
    scoped: () => (source, render) => render(source, { a: 'scoped' }),
    tags: () => '{{a}}\n{{#b}}{{-index}}{{/b}}{{$m}}-{{/m}}',
    count: () => ++calls,
  }
}

/** Sections and variables in a partial and in one that it includes. */
export function plainPartials() {
  const names = { variables: PLAIN_NAMES, sections: PLAIN_NAMES }
  return fc.record({ p: template({ ...names, partials: ['q'] }, 2), q: template(names, 2) })
}

/**
 * A case in what we share with mustache.js. That leaves out indented partials, since it indents no
 * empty line and does indent a partial that shares its line, and lines that hold several tags and
 * nothing else, which it takes for standalone.
 */
export function sharedCase() {
  const names = {
    variables: [...PLAIN_NAMES, 'o.a', 'o.none.a'],
    sections: [...PLAIN_NAMES, 'o', 'o.b'],
  }
  const file = (partials, depth) =>
    template({ ...names, partials }, depth).map((source) =>
      source
        .replace(
          /^[ \t]*(?:(?:\{\{[#^/!=>][^}]*\}\}(?:=%>)?)[ \t]*){2,}(?=\r?$)|^.*\{\{=.*/gm,
          '.$&',
        )
        .replace(/^.*\{\{>.*/gm, (line) =>
          /^\{\{>\w\}\}$/.test(line) ? line : `{{none}}.${line}`,
        ),
    )
  return fc.record({ template: file(['p'], 3), partials: fc.record({ p: file([], 2) }) })
}

/** A model for `sharedCase`. Its lists hold no null or boolean, whose lookups mustache.js treats otherwise. */
export function sharedModel() {
  const entries = (value) =>
    fc.record({ a: value, b: value, c: value }, { requiredKeys: [], noNullPrototype: true })
  const printable = oneOf(0, 2, -1.5, '', 'word', '<&>"\'=`', 'l1\nl2', '{{a}}')
  let value = fc.oneof(printable, oneOf(null, true, false))
  for (let level = 0; level < 2; level++) {
    value = fc.oneof(
      value,
      entries(value),
      fc.array(fc.oneof(printable, entries(value)), { maxLength: 3 }),
    )
  }
  return fc.tuple(entries(value), entries(value)).map(([model, o]) => ({ ...model, o }))
}

/** Pieces of tags in any order, and valid templates with a piece cut out. */
export function anyText() {
  const piece = oneOf(
    ...'{{ {{ }} }} { } # ^ / > < $ ! = & * . a a | {{#a}} {{/a}} {{<a}} {{$a}} else @strict 😀'.split(
      ' ',
    ),
    ' ',
    '\n',
    '\r\n',
    '\t',
    '{{=| |=}}',
    '#if a',
  )
  const damaged = fc
    .tuple(anyCase(), fc.nat(), fc.nat(6), oneOf('', '{{', '}', '\n'))
    .map(([{ template: source }, at, length, insert]) => {
      const cut = at % source.length
      return source.slice(0, cut) + insert + source.slice(cut + length)
    })
  return weighted(
    [4, fc.array(piece, { maxLength: 20, size: 'max' }).map((parts) => parts.join(''))],
    [2, damaged],
    [1, fc.string({ unit: 'binary' })],
  )
}
