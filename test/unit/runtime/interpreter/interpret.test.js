// What only interpret() has. The language itself is in test/cases, which it runs too.

import { interpret } from 'vite-plugin-typed-mustache/runtime'
import { describe, expect, test } from 'vitest'

const errorWith = (fields) => expect.objectContaining(fields)

test('without an id, a template is HTML', () => {
  const page = interpret('{{v}}')
  expect(page({ v: '<' })).toBe('&lt;')
  expect([page.id, page.contentType]).toEqual(['template', 'text/html'])
})

test('escape changes the escaping of a file name, but not its content type', () => {
  const page = interpret('{{v}}', { id: 'a.txt.mustache', escape: 'url' })
  expect([page({ v: '<' }), page.contentType]).toEqual(['%3C', 'text/plain'])
})

test('a template takes one argument, so it can be passed to map', () => {
  expect(['a', 'b'].map(interpret('{{.}}{{@index}}{{@context}}'))).toEqual(['a', 'b'])
})

test('a template can be called while it renders, and after it threw', () => {
  const page = interpret('{{#xs}}{{.}}{{inner}}{{-index}}{{/xs}}', { strict: true })
  expect(() => page({ xs: [1] })).toThrow('value_missing')
  expect(page({ xs: ['a', 'b'], inner: () => page({ xs: ['-'], inner: '' }) })).toBe('a-11b-12')
})

test('an error at render time has a code and a position, but no frame', () => {
  const render = () => interpret('\n {{v}}', { id: 'a', strict: true })({})
  expect(render).toThrow(errorWith({ code: 'value_missing', file: 'a', line: 2, column: 2 }))
  expect(render).toThrow(expect.not.objectContaining({ frame: expect.anything() }))
})

test('a lambda may give more different results than are cached', () => {
  const xs = Array.from({ length: 250 }, (_, n) => n % 125)
  const page = interpret('{{#xs}}{{#fn}}{{/fn}}{{/xs}}', { lambdas: ['fn'] })
  expect(page({ xs, fn: (_, n) => `${n}={{.}} ` })).toBe(xs.map((n) => `${n}=${n} `).join(''))
})

describe('partials', () => {
  test('a function is asked once for each name: at once, or at render if the name is dynamic', () => {
    const asked = []
    const texts = { a: 'a{{>b}}', b: 'b', c: 'c' }
    const page = interpret('{{>a}}{{>a}}{{>*pick}}', {
      partials(name) {
        asked.push(name)
        return texts[name]
      },
    })
    expect(asked).toEqual(['a', 'b'])
    expect(page({ pick: 'c' }) + page({ pick: 'c' })).toBe('ababcababc')
    expect(asked).toEqual(['a', 'b', 'c'])
  })

  test('a missing one throws at once, however deep it is named', () => {
    const partials = { a: '{{#never}}\n {{>b}}{{/never}}' }
    expect(() => interpret('{{>a}}', { partials })).toThrow(
      errorWith({
        message:
          'a:2:2  partial_not_found: no partial named "b".\n  Looked in: the partials option',
        frame: expect.stringContaining('^^^^^^'),
      }),
    )
  })

  test('one that a dynamic partial lacks throws at render', () => {
    const page = interpret('{{>*pick}}', { partials: { a: '{{>b}}' } })
    expect(() => page({ pick: 'a' })).toThrow(errorWith({ code: 'partial_not_found', file: 'a' }))
  })

  test('members of Object.prototype are none', () => {
    expect(() => interpret('{{>toString}}', { partials: {} })).toThrow('partial_not_found')
  })
})

describe('what it refuses', () => {
  test.each(['escape', 'formatter'])('a module in @%s', (name) => {
    expect(() => interpret(`{{! @${name} ./a.js }}`)).toThrow(
      `template:1:${name.length + 7}  module_not_loaded: the module named by @${name} cannot be loaded here. Pass the function to interpret().`,
    )
  })

  test('an unknown escaping', () => {
    expect(() => interpret('', { escape: 'htlm' })).toThrow(
      'escape must be html, json, xml, url, none or a function, not "htlm".',
    )
  })

  test('bytes in place of text', () => {
    const bytes = Buffer.from('a')
    expect(() => interpret(bytes)).toThrow('template: a template must be a string.')
    expect(() => interpret('{{>p}}', { partials: { p: bytes } })).toThrow(
      'p: a template must be a string.',
    )
  })
})
