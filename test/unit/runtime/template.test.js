import { interpret, withContext } from 'vite-plugin-typed-mustache/runtime'
import { expect, test } from 'vitest'

const page = interpret('{{@context.user}}:{{v}}{{unit}}', {
  id: 'a.txt.mustache',
  helpers: { unit: 'm' },
})

test('gives the same template, with its id, content type and helpers', () => {
  const bound = withContext(page, { user: 'a' })
  expect(bound({ v: '<' })).toBe('a:<m')
  expect([bound.id, bound.contentType]).toEqual(['a.txt.mustache', 'text/plain'])
})

test('binding again replaces the context, and changes no earlier template', () => {
  const first = withContext(page, { user: 'a' })
  const second = withContext(first, { user: 'b' })
  expect([page({}), first({}), second({})]).toEqual([':m', 'a:m', 'b:m'])
})

test('a template called during a render has its own context', () => {
  const outer = withContext(interpret('{{inner}} {{@context.user}}'), { user: 'outer' })
  expect(outer({ inner: () => page({}) })).toBe(':m outer')
})

test('even an undefined context hides a key of that name in the model', () => {
  expect(withContext(page, undefined)({ '@context': { user: 'model' } })).toBe(':m')
})

test('refuses a plain function', () => {
  expect(() => withContext(() => '', {})).toThrow('withContext takes a Mustache template')
})
