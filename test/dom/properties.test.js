// With no user input, a root ends up as `innerHTML` would leave it, whatever it showed before.

import fc from 'fast-check'
import { expect, test } from 'vitest'
import { useDomApp } from './app.js'

const open = useDomApp()

const SEED = Number(process.env.SEED ?? 14)

// There are few ids and names, so that they often repeat, and move between parents.
const some = (...choices) => fc.constantFrom('', ...choices)
const id = some('', 'id="a"', 'id="b"', 'id="c"', 'id="d"', 'id=""')
const other = some('class="x"', 'class="y"', '@click="go"', ':a.b="1"', 'contenteditable', 'hidden')
const text = fc.constantFrom('one', 'two', ' ', '\n', '&amp;', '😀', '😁', '<!--a-->', '<!--b-->')
const join = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((strings) => strings.join(' '))
const several = (item) => fc.array(item, { maxLength: 4 }).map((items) => items.join(''))

const option = join('<option', some('selected', 'disabled'), some('value=1', 'value=2'), '>', text)
const field = fc.oneof(
  join(
    '<input',
    id,
    some('type=password', 'type=checkbox', 'type=range', 'type=number', 'type=hidden'),
    some('name=id', 'name=children', 'name=parentNode'),
    some('value=1', 'value=70', 'value=x'),
    some('checked', 'max=10'),
    '>',
  ),
  join('<textarea', id, '>', text, '</textarea>'),
  join('<select', id, some('multiple', 'size=3'), '>', several(option), '</select>'),
  join('<svg><a', id, some('xlink:href="#a"', 'xlink:href="#b"', 'viewBox="0 0 1 1"'), '/></svg>'),
)

const TAGS = ['div', 'div', 'p', 'a', 'li', 'form', 'template', 'table', 'td', 'x-a', 'details']
const { nodes } = fc.letrec((tie) => ({
  nodes: several(fc.oneof({ maxDepth: 3 }, text, field, tie('element'), tie('element'))),
  element: fc
    .tuple(fc.constantFrom(...TAGS), id, other, tie('nodes'))
    .map(([tag, ...parts]) => `<${tag} ${parts[0]} ${parts[1]}>${parts[2]}</${tag}>`),
}))

/** Outputs that share parts, as those of one template do. The first comes from the server. */
const similar = fc.array(nodes, { minLength: 2, maxLength: 5 }).chain((parts) => {
  const output = fc.shuffledSubarray(parts).map((chosen) => chosen.join(''))
  return fc.array(output, { minLength: 3, maxLength: 6 })
})
const unrelated = fc.array(nodes, { minLength: 3, maxLength: 6 })

/** One element whose attributes and children change, since two random outputs seldom hold such a pair. */
const alike = fc
  .constantFrom(
    join('<select', some('multiple'), '>', several(option), '</select>'),
    join('<input type=range', some('max=10', 'min=60'), some('value=5', 'value=70'), '>'),
    fc
      .tuple(fc.shuffledSubarray([...'abcd']), fc.constantFrom(...'abcde'), fc.boolean())
      .map(([values, chosen, isRadio]) =>
        values
          .map((value) =>
            isRadio
              ? `<input type=radio name=r value=${value} ${value === chosen ? 'checked' : ''}>`
              : `<details name=d id=${value} ${value === chosen ? 'open' : ''}></details>`,
          )
          .join(''),
      ),
  )
  .chain((output) => fc.array(output, { minLength: 3, maxLength: 6 }))
  // A `details` that the server sent open stays open, as if the user had opened it.
  .map((outputs) => (outputs.join().includes('<details') ? ['', ...outputs] : outputs))

/** Runs in the page. Gives the first sequence that goes wrong. */
function findDifference(sequences) {
  const get = (node, key) => Reflect.get(Object.getPrototypeOf(node), key, node)
  function describe(node) {
    if (node instanceof CharacterData) return [node.nodeName, node.data]
    const attributes = Array.from(
      get(node, 'attributes') ?? [],
      ({ namespaceURI, name, value }) => `${namespaceURI} ${name}=${value}`,
    )
    const isField = /^(INPUT|TEXTAREA|OPTION)$/.test(node.nodeName)
    return [
      node.namespaceURI,
      node.nodeName,
      attributes.sort(),
      isField && [node.value, node.checked, node.selected],
      Array.from((node.content ?? node).childNodes, describe),
    ]
  }
  const snapshot = (html, fill) => {
    const element = root.appendChild(document.createElement('div'))
    element.innerHTML = html
    const descriptions = fill(element, () => JSON.stringify(describe(element)))
    element.remove()
    return descriptions
  }

  for (const [served, ...outputs] of sequences) {
    const actual = snapshot(served, (element, read) =>
      outputs.map((html) => (show(html, element), read())),
    )
    const expected = outputs.map((html) => snapshot(html, (_, read) => read()))
    const step = actual.findIndex((description, index) => description !== expected[index])
    if (step >= 0)
      return {
        outputs: [served, ...outputs].slice(0, step + 2),
        actual: actual[step],
        expected: expected[step],
      }
  }
  return null
}

test.each([false, true])(
  'any sequence of outputs ends as innerHTML does (without moveBefore: %s)',
  async (withoutMoveBefore) => {
    const { js } = await open({ withoutMoveBefore })
    const numRuns = Number(process.env.RUNS ?? 600)
    const sequences = fc.sample(fc.oneof(similar, unrelated, alike), { seed: SEED, numRuns })
    // The shortest come first, so that a failure is easy to read.
    sequences.sort((a, b) => a.join('').length - b.join('').length)
    const difference = await js(findDifference, sequences)
    expect(difference, JSON.stringify(difference, null, 1)).toBe(null)
  },
)
