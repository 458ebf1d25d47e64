// Templates that put values in every kind of place, and values that try to get out of each.

import fc from 'fast-check'

const oneOf = fc.constantFrom
const joined = (part, minLength, maxLength) =>
  fc.array(part, { minLength, maxLength }).map((parts) => parts.join(''))
const concat = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(''))

export const AWKWARD = [
  '',
  ' ',
  '\t',
  '\n',
  '\u00a0',
  '/',
  '"',
  "'",
  '`',
  '=',
  '>',
  '<',
  '--',
  '-->',
  '--!>',
  ']]>',
  '&',
  ',',
  ';',
  'java',
  'script',
  ':',
  'script:x',
  'javascript:x',
  ' \x01JAVA\tSCRIPT:x',
  'data:text/html,x',
  'a 1x,javascript:x',
  'a (,) ,javascript:x',
  '#106;avascript:x',
  'colon;x',
  '&#106;avascript:x',
  'x y=z',
  'x/y',
  '" y="',
  '</title><b>',
  '</textarea>',
  '/title',
  'o',
  'n',
  'onclick',
  'nclick',
  'srcdoc',
  'href',
  'SRC',
  'srcset',
  'style',
  'svg',
  'iframe',
  'a',
]

const tag = oneOf('{{a}}', '{{b}}', '{{c}}')

/** Some of `piece` and of tags, in sections, loops, partials and blocks. `⟦…⟧` marks what `split` moves to another file. */
function run(piece, depth = 2) {
  const plain = fc.oneof(tag, tag, piece)
  if (!depth) return joined(plain, 1, 2)
  const inner = run(piece, depth - 1)
  const nested = fc.oneof(
    concat('{{#on}}', inner, '{{/on}}'),
    concat('{{^on}}', inner, '{{/on}}'),
    concat('{{#list}}', oneOf('{{.}}', ''), inner, '{{/list}}'),
    concat('⟦', inner, '⟧'),
  )
  return joined(fc.oneof(plain, plain, nested), 1, 3)
}

const url = run(oneOf('/', 'x', 'java', '?q=', '#', '&', '&amp;', '.'))
const quoted = (value) =>
  fc.tuple(oneOf('"', '"', "'", ''), value).map(([quote, text]) => `=${quote}${text}${quote}`)

function template(withNames) {
  const plain = run(oneOf('x', '-'))
  const attribute = fc.oneof(
    concat(oneOf(' title', ' class', ' style'), quoted(plain)),
    concat(oneOf(' href', ' src', ' ACTION'), quoted(url)),
    concat(oneOf(' href', ' src'), quoted(url)),
    concat(' srcset="', run(oneOf('/x', ' 1x, ', ',', '?w=')), '"'),
    oneOf(' hidden', ' id="i"'),
    ...(withNames
      ? [concat(' ', run(oneOf('o', 'n', 'data-', 'ref'), 1), fc.oneof(oneOf(''), quoted(url)))]
      : []),
  )
  const attributes = joined(
    fc.oneof(
      attribute,
      attribute,
      concat('{{#on}}', attribute, '{{/on}}'),
      concat('{{#list}}', attribute, '{{/list}}'),
      concat('⟦', attribute, '⟧'),
    ),
    0,
    3,
  )
  const name = fc.oneof(oneOf('a', 'p', 'img'), ...(withNames ? [run(oneOf('s', 'h'), 1)] : []))
  const piece = fc.oneof(
    concat('<', name, attributes, '>'),
    concat('<', name, attributes, '>'),
    concat('{{#on}}<a{{/on}}{{^on}}<b{{/on}}', attributes, '>'),
    concat('<svg><a', attributes, '><title>', plain, '</title></a></svg>'),
    concat('<title>', plain, '</title>'),
    concat('<textarea>', plain, '</textarea>'),
    concat('<!-- ', plain, ' -->'),
    concat('x', plain),
  )
  return joined(fc.oneof(piece, piece, concat('⟦', piece, '⟧')), 1, 3)
}

/** Moves each marked span to a file. Every third becomes an argument, so that its surroundings are a layout. */
function split(text) {
  const partials = {}
  let given = ''
  let count = 0
  while (text.includes('⟦')) {
    text = text.replace(/⟦([^⟦⟧]*)⟧/, (_, body) => {
      const name = `p${count++}`
      if (count % 3 === 0 && !body.includes('{{$')) {
        given += `{{$${name}}}${body}{{/${name}}}`
        return `{{$${name}}}{{/${name}}}`
      }
      partials[name] = body
      return `{{>${name}}}`
    })
  }
  return { template: `{{<layout}}${given}{{/layout}}`, partials: { ...partials, layout: text } }
}

/** With `withNames`, values also make up the names of elements and attributes. */
export const anyTemplate = (withNames) => template(withNames).map(split)

const value = joined(oneOf(...AWKWARD), 1, 2)
export const anyModel = fc.record({
  a: value,
  b: value,
  c: value,
  on: fc.boolean(),
  list: fc.array(value, { maxLength: 2 }),
})
