import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { basename } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { mayRecurse } from '../../../../dist/plugin/graph/reach.js'
import { reachableFrom } from '../../../../dist/plugin/graph/template.js'
import { createGraph } from '../../../support/graph.js'

const SITE = {
  'home.mustache': '{{<layout}}{{/layout}}',
  'about.mustache': '{{<layout}}{{/layout}}',
  'layout.mustache': '{{>footer}}',
  'footer.mustache': 'old',
  'alone.mustache': 'alone',
}

const textOf = (template) => template.parsed.source.text
const fileOf = (template) => template.parsed.source.file
const reachedBy = (template) => [...reachableFrom([template])]

/** Gives a function that lists the templates read from disk since its last call. */
function watchReads() {
  const spy = vi.spyOn(fs, 'readFileSync')
  syncBuiltinESMExports()
  onTestFinished(() => {
    spy.mockRestore()
    syncBuiltinESMExports()
  })
  return () => {
    const files = spy.mock.calls.map(([path]) => basename(String(path)))
    spy.mockClear()
    return files.filter((file) => file.endsWith('.mustache')).sort()
  }
}

describe('a file', () => {
  test('is read once, however many pages ask for it at the same time', async () => {
    const { load } = createGraph(SITE)
    const reads = watchReads()
    const [home, about] = await Promise.all([load('home.mustache'), load('about.mustache')])
    expect(home.partials.get('layout')).toBe(about.partials.get('layout'))
    expect(await load('layout.mustache')).toBe(home.partials.get('layout'))
    expect(reads()).toEqual([
      'about.mustache',
      'footer.mustache',
      'home.mustache',
      'layout.mustache',
    ])
  })

  test('is read again once it is invalidated, and its includers are not', async () => {
    const { graph, load, path, write } = createGraph(SITE)
    const before = await load('home.mustache')
    const reads = watchReads()
    write({ 'footer.mustache': 'new' })
    expect(await load('home.mustache')).toBe(before)

    graph.invalidate(path('footer.mustache'), false)
    expect(textOf(reachedBy(await load('home.mustache')).at(-1))).toBe('new')
    expect(reads()).toEqual(['footer.mustache'])
    expect(textOf(reachedBy(before).at(-1))).toBe('old')
  })

  test('is not parsed again if it is saved with the same text', async () => {
    const { graph, load, path, write } = createGraph(SITE)
    const { parsed } = await load('footer.mustache')
    write({ 'footer.mustache': 'old' })
    graph.invalidate(path('footer.mustache'), false)
    expect((await load('footer.mustache')).parsed).toBe(parsed)
  })

  test('shares its parsed text with its fragments', async () => {
    const { load } = createGraph({ 'table.mustache': '<ul>{{#row}}<li>{{/row}}</ul>' })
    const row = await load('table.mustache', {}, 'row')
    expect(row.tree.nodes).toMatchObject([
      { type: 'text', lines: expect.arrayContaining(['<li>']) },
    ])
    expect(row.parsed).toBe((await load('table.mustache')).parsed)
  })

  test('keeps a syntax error to itself, and keeps its model', async () => {
    const { load } = createGraph({ ...SITE, 'layout.mustache': '{{! @model { a: 1 } }}\n{{#a}}' })
    const home = await load('home.mustache')
    const { error, directives } = home.partials.get('layout')
    expect(home.error).toBeUndefined()
    expect(error).toMatchObject({ file: 'layout.mustache', line: 2, column: 1 })
    expect(directives.model.text).toBe('{ a: 1 }')
  })
})

describe('an override', () => {
  test('replaces the text for includers too, until the file is invalidated', async () => {
    const { graph, load, path } = createGraph(SITE)
    const files = async () => reachedBy(await load('home.mustache')).map(fileOf)
    expect(await files()).toEqual(['home.mustache', 'layout.mustache', 'footer.mustache'])
    graph.override(path('layout.mustache'), '{{>alone}}')
    expect(await files()).toEqual(['home.mustache', 'layout.mustache', 'alone.mustache'])
    graph.invalidate(path('layout.mustache'), false)
    expect(await files()).toEqual(['home.mustache', 'layout.mustache', 'footer.mustache'])
  })

  test('with the text that the file has already drops nothing', async () => {
    const { graph, load, path } = createGraph(SITE)
    const home = await load('home.mustache')
    graph.override(path('footer.mustache'), 'old')
    expect(await load('home.mustache')).toBe(home)
  })

  test('needs no file on disk', async () => {
    const { graph, load, path } = createGraph(SITE)
    graph.override(path('unsaved.mustache'), '{{>footer}}')
    expect(textOf((await load('unsaved.mustache')).partials.get('footer'))).toBe('old')
  })
})

describe('an edit', () => {
  /** The files that get a new template when `edited` is invalidated. */
  async function droppedBy(edited, files, options) {
    const { graph, load, path } = createGraph(files, options)
    const names = Object.keys(files).sort()
    const loadAll = () => Promise.all(names.map((name) => load(name)))
    const before = await loadAll()
    graph.invalidate(path(edited), false)
    const after = await loadAll()
    return names.filter((_, index) => before[index] !== after[index])
  }

  test.each([
    ['footer', ['about', 'footer', 'home', 'layout']],
    ['layout', ['about', 'home', 'layout']],
    ['home', ['home']],
  ])('to %s drops %j', async (edited, dropped) => {
    expect(await droppedBy(`${edited}.mustache`, SITE)).toEqual(
      dropped.map((name) => `${name}.mustache`),
    )
  })

  test('to a dynamic partial drops the templates that may choose it', async () => {
    const files = { 'page.mustache': '{{>*kind}}', 'cards/a.mustache': '', 'cards/b.mustache': '' }
    const options = { dynamicPartials: ['cards/*.mustache'] }
    expect(await droppedBy('cards/a.mustache', files, options)).toEqual([
      'cards/a.mustache',
      'page.mustache',
    ])
  })

  test('inside a cycle drops the whole cycle', async () => {
    const files = { 'a.mustache': '{{>b}}', 'b.mustache': '{{>a}}{{>c}}', 'c.mustache': '' }
    expect(await droppedBy('a.mustache', files)).toEqual(['a.mustache', 'b.mustache'])
  })
})

describe('a new file', () => {
  test('wins a name if it comes earlier in the search, and gives it back when it goes', async () => {
    const { graph, load, path, write } = createGraph(SITE, { partialDirs: ['shared'] })
    const footer = async () => fileOf((await load('layout.mustache')).partials.get('footer'))
    const winner = path('shared/footer.mustache')
    expect(await footer()).toBe('footer.mustache')
    expect((await load('layout.mustache')).lookedAt.paths).toContain(winner)

    write({ 'shared/footer.mustache': '' })
    graph.invalidate(winner, true)
    expect(await footer()).toBe('shared/footer.mustache')
    fs.rmSync(winner)
    graph.invalidate(winner, true)
    expect(await footer()).toBe('footer.mustache')
  })

  test('mends a missing partial', async () => {
    const { graph, load, path, write } = createGraph({ 'page.mustache': '{{>late}}' })
    expect((await load('page.mustache')).error.code).toBe('partial_not_found')
    write({ 'late.mustache': '' })
    graph.invalidate(path('late.mustache'), true)
    expect((await load('page.mustache')).error).toBeUndefined()
  })

  test('joins the dynamic partials', async () => {
    const files = { 'page.mustache': '{{>*kind}}', 'cards/a.mustache': '' }
    const { graph, load, path, write } = createGraph(files, { dynamicPartials: ['cards/*'] })
    const choices = async () => [...(await load('page.mustache')).dynamicPartials.keys()]
    expect(await choices()).toEqual(['a'])
    write({ 'cards/b.mustache': '' })
    graph.invalidate(path('cards/b.mustache'), true)
    expect(await choices()).toEqual(['a', 'b'])
  })
})

describe('a cycle', () => {
  test('links back to the same template', async () => {
    const { load } = createGraph({ 'a.mustache': '{{>a}}{{>b}}', 'b.mustache': '{{>a}}' })
    const a = await load('a.mustache')
    expect(a.partials.get('a')).toBe(a)
    expect(a.partials.get('b').partials.get('a')).toBe(a)
    expect(reachedBy(a).map(fileOf)).toEqual(['a.mustache', 'b.mustache'])
  })

  test('is found from the templates that lead to it, and from no others', async () => {
    const { load } = createGraph({
      'page.mustache': '{{>tree}}',
      'tree.mustache': '{{>tree}}{{>leaf}}',
      'diamond.mustache': '{{>side}}{{>leaf}}',
      'side.mustache': '{{>leaf}}',
      'leaf.mustache': '',
    })
    const answers = {}
    for (const name of ['page', 'tree', 'diamond', 'leaf'])
      answers[name] = mayRecurse(await load(`${name}.mustache`))
    expect(answers).toEqual({ page: true, tree: true, diamond: false, leaf: false })
  })
})

describe('an inline template', () => {
  const script = (...bodies) =>
    [
      "import { mustache } from 'vite-plugin-typed-mustache/runtime'",
      ...bodies.map((body, index) => `export const t${index} = mustache\`${body}\``),
    ].join('\n')

  test('includes the same templates as files do, and sees their edits', async () => {
    const { graph, load, path, write } = createGraph(SITE)
    const loadInlines = () => graph.loadInlines(path('main.js'), script('a', '{{>footer}}'), {})
    const [first, second] = await loadInlines()
    expect([textOf(first), first.path]).toEqual(['a', path('main.js')])
    expect(second.partials.get('footer')).toBe(await load('footer.mustache'))

    write({ 'footer.mustache': 'new' })
    graph.invalidate(path('footer.mustache'), false)
    expect(textOf((await loadInlines())[1].partials.get('footer'))).toBe('new')
  })

  test('is parsed again only when the text of its script changes', () => {
    const { graph, path } = createGraph({})
    const read = (body) => graph.readScript(path('main.js'), script(body))
    const first = read('a')
    expect(read('a')).toBe(first)
    expect(read('b').inlines.map(textOf)).toEqual(['b'])
  })

  test('has its error at the line and column in the script', async () => {
    const { graph, path } = createGraph({})
    const [{ error }] = await graph.loadInlines(path('main.js'), script('{{>none}}'), {})
    expect(error).toMatchObject({ code: 'partial_not_found', file: 'main.js', line: 2, column: 28 })
  })
})

test('the resolver finds a name that no folder has', async () => {
  const { load, path } = createGraph({ ...SITE, 'page.mustache': '{{>@ui/end}}' })
  const resolve = async (name) =>
    name === '@ui/end.mustache' ? path('footer.mustache') : undefined
  const page = await load('page.mustache', { resolve })
  expect(fileOf(page.partials.get('@ui/end'))).toBe('footer.mustache')
})
