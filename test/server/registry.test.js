import { Eta } from 'eta'
import Handlebars from 'handlebars'
import {
  createRegistry,
  placeholderTemplate,
  render,
  setDefaultRegistry,
  stringTemplate,
} from 'vite-plugin-typed-mustache/registry'
import { interpret } from 'vite-plugin-typed-mustache/runtime'
import { respond } from 'vite-plugin-typed-mustache/server'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { run, testProject } from '../support/bundlers.js'

class Animal {
  name = '<Rex>'
}
class Dog extends Animal {}
class Puppy extends Dog {}
class Stone {}

/** Templates that print their own path. */
const named = (...paths) => Object.fromEntries(paths.map((path) => [path, () => path]))

describe('by model', () => {
  test('the nearest class wins, whatever the order', () => {
    const dog = interpret('dog {{name}}')
    const registry = createRegistry()
      .register(Dog, dog)
      .register(Animal, () => 'animal')
    expect([new Animal(), new Dog(), new Puppy()].map(registry.render)).toEqual([
      'animal',
      'dog &lt;Rex&gt;',
      'dog &lt;Rex&gt;',
    ])
    expect(registry.find(new Puppy())).toBe(dog)
    expect(registry.find(new Stone())).toBe(undefined)
    expect([Puppy, Stone, Object].map(registry.supports)).toEqual([true, false, false])
  })

  test.each([
    [new Stone(), 'the class Stone'],
    [{ constructor: Dog }, 'the class Object'],
    [Object.create(null), 'an object whose class has no name'],
    [null, 'null'],
  ])('the error for %o names %s', (model, words) => {
    const registry = createRegistry().register(Dog, String)
    expect(() => registry.render(model)).toThrow(`No template is registered for ${words}.`)
  })

  test('refuses what is no class or no template', () => {
    expect(() => createRegistry().register(new Dog(), String)).toThrow('takes a class')
    expect(() => createRegistry().register(Dog, undefined)).toThrow('Dog must be given a template')
  })

  test('render uses the default registry', () => {
    expect(() => render(new Dog())).toThrow(/the class Dog.*setDefaultRegistry/)
    onTestFinished(() => setDefaultRegistry(undefined))
    setDefaultRegistry(createRegistry().register(Dog, () => 'dog'))
    expect(render(new Puppy())).toBe('dog')
  })
})

describe('by name', () => {
  const files = ['a', 'a.txt', 'a.de.txt', 'a.de-CH.txt', 'a.pt_BR', 'a.xml', 'a.admin', 'b.txt']
  const templates = named(...files.map((file) => `./views/${file}.mustache`), './views2/c.mustache')
  const { resolve } = createRegistry({ templates, base: 'views' })
  const type = 'text/plain'

  test.each([
    ['a', undefined, 'a'],
    ['a', { type, locale: 'de-CH' }, 'a.de-CH.txt'],
    ['a', { type, locale: 'DE_ch-1996' }, 'a.de-CH.txt'],
    ['a', { type, locale: 'de-AT' }, 'a.de.txt'],
    ['a', { type, locale: 'fr' }, 'a.txt'],
    ['a', { type: 'Text/Plain; charset=utf-8', locale: null }, 'a.txt'],
    ['a', { type: null, locale: 'pt-BR' }, 'a.pt_BR'],
    ['a', { type: 'text/xml' }, 'a.xml'],
    ['a.admin', {}, 'a.admin'],
    ['a', { locale: 'de' }, 'a'],
    ['a', { type: 'application/json' }, undefined],
    ['b', undefined, undefined],
  ])('%s as %o is %s', (name, variant, file) => {
    expect(resolve(name, variant)?.()).toBe(file && `./views/${file}.mustache`)
  })

  test('a request reaches nothing else', () => {
    const odd = ['../views2/c', '../views/a', '2/c', '/a', '', '__proto__', 'constructor', 'txt']
    odd.push('admin', 'a\0', '-'.repeat(100_000), ['a'], Object.create(null))
    for (const value of odd) {
      expect(resolve(value)).toBe(undefined)
      expect(resolve('a', { type: value })).toBe(undefined)
      expect(resolve('a', { locale: value })()).toBe('./views/a.mustache')
    }
  })

  test.each([
    [{ templates: named('./a.mustache'), base: 'views' }, 'the base "views"'],
    [{ templates: { 'a.mustache': 'text' } }, '"a.mustache" must be a template'],
    [
      { templates: named('a.mustache', 'a.html.hbs') },
      '"a.mustache" and "a.html.hbs" have the same',
    ],
  ])('refuses %o', (options, message) => {
    expect(() => createRegistry(options)).toThrow(message)
  })
})

test('filters run once, the first outermost, and keep the id and the type', () => {
  const wrapIn = (tag) => vi.fn((template) => (model) => `${tag}(${template(model)})`)
  const filters = [wrapIn('outer'), wrapIn('inner')]
  const note = interpret('{{name}}', { id: 'note.txt.mustache' })
  const registry = createRegistry({ templates: { [note.id]: note }, filters })
  const find = () => registry.resolve('note', { type: 'text/plain' })
  expect(find()({ name: 'a' })).toBe('outer(inner(a))')
  expect({ ...find() }).toEqual({ id: 'note.txt.mustache', contentType: 'text/plain' })
  expect(filters[0]).toHaveBeenCalledOnce()
  expect(registry.register(Dog, note).render(new Dog())).toBe('outer(inner(<Rex>))')
})

test('Handlebars and Eta templates stand beside ours', async () => {
  const eta = new Eta()
  const compiled = eta.compile('eta <%= it.name %>')
  const templates = {
    'ours.mustache': interpret('ours {{name}}'),
    'bars.txt.hbs': Handlebars.compile('bars {{#if name}}{{name}}{{/if}}'),
    'eta.de.eta': (model) => eta.render(compiled, model),
  }
  const registry = createRegistry({ templates }).register(Dog, templates['bars.txt.hbs'])
  expect(registry.resolve('ours')(new Dog())).toBe('ours &lt;Rex&gt;')
  expect(registry.resolve('eta', { locale: 'de-CH' })(new Dog())).toBe('eta &lt;Rex&gt;')
  expect(registry.render(new Puppy())).toBe('bars &lt;Rex&gt;')
  const response = respond(registry.resolve('bars', { type: 'text/plain' }), new Dog())
  expect(response.headers.get('content-type')).toBe('text/plain; charset=utf-8')
  expect(await response.text()).toBe('bars &lt;Rex&gt;')
})

test('the two plain templates', () => {
  const template = placeholderTemplate('${ a.b } ${none}${constructor}${n} $& {{n}} ${')
  expect(template({ a: { b: '<${n}' }, n: 0 })).toBe('<${n} 0 $& {{n}} ${')
  expect([{ toString: () => '<a>' }, 0, null].map(stringTemplate)).toEqual(['<a>', '0', ''])
  expect([template.contentType, stringTemplate.contentType]).toEqual(['text/plain', 'text/plain'])
})

test.each(['vite', 'dev-ssr'])('%s: takes what import.meta.glob gives', async (host) => {
  const project = testProject({
    'views/mail/welcome.de.txt.mustache': 'Hallo {{name}}',
    'main.js': `import { createRegistry } from 'vite-plugin-typed-mustache/registry'
      export const registries = [
        { templates: import.meta.glob('./views/**/*.mustache', { eager: true }), base: './views/' },
        { templates: import.meta.glob('/views/**/*.mustache', { eager: true, import: 'default' }), base: '/views' },
      ].map(createRegistry)`,
  })
  for (const { resolve } of (await run(host, project)).module.registries)
    expect(resolve('mail/welcome', { type: 'text/plain', locale: 'de-CH' })(new Dog())).toBe(
      'Hallo <Rex>',
    )
})

test('says what a lazy glob lacks', () => {
  const { resolve } = createRegistry({ templates: { 'a.mustache': async () => ({}) } })
  expect(resolve('a')).toThrow('{ eager: true }')
})
