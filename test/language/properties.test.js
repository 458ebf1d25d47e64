import fc from 'fast-check'
import Mustache from 'mustache'
import { interpret } from 'vite-plugin-typed-mustache/runtime'
import { expect, test } from 'vitest'
import { parse } from '../../dist/runtime/syntax/parse.js'
import { walk } from '../../dist/runtime/syntax/tree.js'
import * as arbitrary from '../support/arbitraries.js'
import { everywhere, loadCases, renderCase } from '../support/engines.js'

const { runs } = arbitrary

/** Templates are drawn ahead, to share one bundle. So a failure shrinks the model, but not the template. */
async function forAllCases(cases, models, count, check) {
  const drawn = fc.sample(cases, runs(count))
  const loadedCases = await loadCases(drawn, ['Vite build', 'interpret()'])
  for (const [index, testCase] of drawn.entries()) {
    fc.assert(
      fc.property(fc.constant(testCase), models, (_, model) =>
        check(loadedCases[index], model, testCase),
      ),
      { seed: runs(count).seed + index, numRuns: 10 },
    )
  }
}

test('the compiler and the interpreter agree, on errors too', async () => {
  const seen = new Set()
  await forAllCases(arbitrary.anyCase(), arbitrary.anyModel(), 150, (loaded, makeModel) => {
    const outcomes = renderCase(loaded, makeModel)
    const reference = outcomes['interpret()']
    expect(outcomes).toEqual(everywhere(loaded, reference))
    seen.add(reference.error?.replace(/^\S+ {2}(\w+):.*/s, '$1') ?? 'output')
  })
  // A crash that both share would otherwise pass for agreement.
  expect([...seen].sort()).toEqual([
    'dynamic_partial_unknown',
    'lambda_undeclared',
    'output',
    'value_missing',
  ])
})

test('both agree with mustache.js on the syntax that it has', async () => {
  const escape = (value) =>
    Mustache.escape(value).replaceAll('&#39;', '&#x27;').replaceAll('&#x2F;', '/')
  await forAllCases(
    arbitrary.sharedCase(),
    arbitrary.sharedModel(),
    150,
    (loaded, model, { template, partials }) => {
      const output = Mustache.render(template, model, partials, { escape })
      expect(renderCase(loaded, model)).toEqual(everywhere(loaded, { output }))
    },
  )
})

test('an indented partial renders as its text would with each line indented', () => {
  fc.assert(
    fc.property(arbitrary.plainPartials(), arbitrary.sharedModel(), (partials, model) => {
      const indented = partials.p.replace(/[^\n]*\n|[^\n]+/g, ' \t$&')
      expect(interpret(' \t{{>p}}', { partials })(model)).toBe(
        interpret(indented, { partials })(model),
      )
    }),
    runs(500),
  )
})

test('the parser answers any text with a tree or a positioned error', () => {
  fc.assert(
    fc.property(arbitrary.anyText(), (text) => {
      const lines = text.split('\n')
      const offsetOf = ({ line, column }) =>
        lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, column - 1)
      let tree
      try {
        tree = parse({ file: 'page.mustache', text })
      } catch (error) {
        expect(error.message).toContain(
          `page.mustache:${error.line}:${error.column}  ${error.code}: `,
        )
        expect(error.column).toBeLessThanOrEqual(lines[error.line - 1].length)
        expect(error.frame).toMatch(/\^$/)
        return
      }
      walk(tree.nodes, (node) => {
        if (node.type === 'text') return
        expect(offsetOf(node)).toBe(node.start)
        expect(text.slice(node.nameStart, node.end).startsWith(node.name)).toBe(true)
      })
    }),
    runs(3000),
  )
})

test('every number prints as String() has it', () => {
  const template = interpret('{{.}}')
  const scaled = fc.tuple(fc.integer(), fc.constantFrom(10, 100, 1000)).map(([a, b]) => a / b)
  const nearPrice = fc.nat(1e6).map((cents) => (cents / 100) * (1 + Number.EPSILON))
  const edges = [0.01, 0.1, 0.29, 0.995, 1.005, 0.1 + 0.2, 21474836.47, 21474836.48, 2 ** 32 + 0.5]
  fc.assert(
    fc.property(
      fc.oneof(fc.double(), scaled, nearPrice),
      (number) => template(number) === String(number),
    ),
    { ...runs(20_000), examples: edges.map((number) => [number]) },
  )
})
