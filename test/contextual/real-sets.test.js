import fc from 'fast-check'
import { parse, serialize } from 'parse5'
import { expect, test } from 'vitest'
import { realSets } from '../bench/size-samples.js'
import { buildWithVite, runBundle } from '../support/engines.js'

/** A model in which each printed name is a word, and the chosen sections render. */
function modelFor(texts, isChosen) {
  const tags = texts.flatMap((text) => [...text.matchAll(/\{\{([#^{&]?)\s*(\w[\w.-]*)\s*\}\}/g)])
  const printed = new Set(tags.filter(([, sigil]) => !/[#^]/.test(sigil)).map((tag) => tag[2]))
  const names = [...new Set(tags.map((tag) => tag[2]))].sort()
  const model = {}
  for (const [index, name] of names.entries()) {
    const keys = name.split('.')
    const last = keys.pop()
    const holder = keys.reduce(
      (outer, key) => (typeof outer[key] === 'object' ? outer[key] : (outer[key] = {})),
      model,
    )
    // A section hides its own name, so that a recursive partial ends.
    if (printed.has(name)) holder[last] = 'word'
    else if (isChosen(index)) holder[last] = { [last]: false, toString: () => 'word' }
  }
  return model
}

for (const [name, set] of Object.entries(realSets)) {
  test.skipIf(!set)(`${name} gives the same DOM as under html`, async () => {
    const entry = set.pages.map((file, i) => `export { default as page${i} } from './${file}'`)
    const files = { ...set.files, 'entry.js': entry.join('\n') }
    const build = (escape) => runBundle(buildWithVite, files, { ...set.options, escape })
    const [html, contextual] = [await build('html'), await build('contextual')]
    expect(contextual.code).toContain('about:invalid')

    const anyChoices = fc.array(fc.boolean(), { minLength: 50, maxLength: 50 })
    for (const choices of [[true], [false], ...fc.sample(anyChoices, { seed: 1, numRuns: 10 })]) {
      const model = modelFor(Object.values(set.files), (index) => choices[index % choices.length])
      for (const [page, render] of Object.entries(html.exports)) {
        const domOf = (text) => serialize(parse(text))
        expect(domOf(contextual.exports[page](model)), page).toBe(domOf(render(model)))
      }
    }
  })
}
