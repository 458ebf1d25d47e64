// An independent parser reads what generated templates make of awkward values.

import fc from 'fast-check'
import { parseFragment } from 'parse5'
import { expect, test } from 'vitest'
import { compile } from '../../dist/plugin/compile.js'
import { runs } from '../support/arbitraries.js'
import { TARGET } from '../support/compile.js'
import { loadCases } from '../support/engines.js'
import { createGraph } from '../support/graph.js'
import { anyModel, anyTemplate } from './arbitraries.js'

function elementsOf(node) {
  return (node.childNodes ?? []).flatMap((child) =>
    child.tagName ? [child, ...elementsOf(child)] : [],
  )
}

const outlineOf = (html) =>
  elementsOf(parseFragment(html)).map(({ tagName, attrs }) => [
    tagName,
    ...attrs.map(({ name }) => name),
  ])

/** The URLs of a `srcset`, by the algorithm in the HTML standard. */
function urlsOfSrcset(text) {
  const urls = []
  for (let rest = text; (rest = rest.replace(/^[ \t\n\f\r,]+/, ''));) {
    const [url] = /^[^ \t\n\f\r]+/.exec(rest)
    urls.push(url.replace(/,+$/, ''))
    rest = rest.slice(url.length)
    if (url.endsWith(',')) continue
    let at = 0
    for (let isInBrackets = false; at < rest.length && (isInBrackets || rest[at] !== ','); at++) {
      isInBrackets = isInBrackets ? rest[at] !== ')' : rest[at] === '('
    }
    rest = rest.slice(at)
  }
  return urls
}

function dangersIn(html) {
  const isForbidden = (url) =>
    URL.canParse(url) && !/^(https?:|mailto:|tel:|about:invalid)/.test(new URL(url).href)
  return elementsOf(parseFragment(html)).flatMap(({ tagName, attrs }) => [
    ...(/^(script|style|iframe)$/.test(tagName) ? [tagName] : []),
    ...attrs.flatMap(({ name, value }) => {
      if (/^(on...|srcdoc$)/.test(name)) return name
      const urls =
        name === 'srcset' ? urlsOfSrcset(value) : /^(href|src|action)$/.test(name) ? [value] : []
      return urls.filter(isForbidden)
    }),
  ])
}

const harmless = ({ on, list }) => ({ a: 'x', b: 'x', c: 'x', on, list: list.map(() => 'x') })

/** Whether the page and each version of its partials compile. Only doubt about a place may stop them. */
async function builds({ template, partials }, escape) {
  const texts = Object.entries({ page: template, ...partials })
  const files = Object.fromEntries(texts.map(([name, text]) => [`${name}.mustache`, text]))
  const { graph, path } = createGraph(files, { escape })
  const requests = new Map([['', { path: path('page.mustache'), role: 'page' }]])
  const partialId = (request) => (requests.set(JSON.stringify(request), request), './partial.js')
  try {
    for (const request of requests.values()) await compile(graph, request, { ...TARGET, partialId })
    return true
  } catch (error) {
    expect(error.code, error.stack).toBe('place_unclear')
    return false
  }
}

/** Gives the share of the templates that were built. */
async function forAll(withNames, escape, check) {
  const { seed, numRuns } = runs(200)
  const cases = []
  for (const files of fc.sample(anyTemplate(withNames), { seed, numRuns }))
    if (await builds(files, escape)) cases.push({ ...files, options: { escape } })

  const engines = ['Vite build', 'interpreted to bytes']
  for (const [index, loaded] of (await loadCases(cases, engines)).entries()) {
    const [render, other] = engines.map((engine) => loaded[engine].template)
    for (const model of fc.sample(anyModel, { seed: seed + index, numRuns: 30 })) {
      const html = render(model)
      const label = JSON.stringify({ ...cases[index], model, html })
      expect(other(model), label).toBe(html)
      check(html, () => render(harmless(model)), label)
    }
  }
  return cases.length / numRuns
}

function expectSameOutline(html, renderHarmless, label) {
  expect(outlineOf(html), label).toEqual(outlineOf(renderHarmless()))
}

function expectNoDanger(html, _, label) {
  expect(dangersIn(html), label).toEqual([])
}

test('values change no element or attribute, and make no forbidden URL', async () => {
  const share = await forAll(false, 'contextual', (...args) => {
    expectSameOutline(...args)
    expectNoDanger(...args)
  })
  expect(share).toBeGreaterThan(0.7)
})

test('values that make up names make no script, handler or forbidden URL', async () => {
  expect(await forAll(true, 'contextual', expectNoDanger)).toBeGreaterThan(0.7)
})

test('both checks fail on what plain HTML escaping gives', () => {
  expect(() => expectSameOutline('<a x=y z>', () => '<a x=y>')).toThrow('expected')
  for (const html of ['<a href=" java\tscript:x">', '<img srcset="a 1x,data:b">', '<p onclick>'])
    expect(dangersIn(html)).toHaveLength(1)
})
