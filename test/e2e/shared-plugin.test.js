import mustache from 'vite-plugin-typed-mustache'
import { expect, test } from 'vitest'
import { pageProject, run } from '../support/bundlers.js'

function themed(name, escape) {
  return pageProject('{{>part}} {{>*kind}} {{name}}', {
    'mustache.config.json': JSON.stringify({
      partialDirs: [name],
      dynamicPartials: ['cards/*'],
      escape,
    }),
    [`${name}/part.mustache`]: name,
    'cards/card.mustache': `${name} card`,
  })
}

/** A plugin that holds each of two builds at its entry until both have got that far. */
function meeting() {
  const entries = new Set()
  let open
  const opened = new Promise((resolve) => (open = resolve))
  return {
    name: 'meeting',
    async transform(_, id) {
      if (!id.endsWith('main.js')) return
      if (entries.add(id).size === 2) open()
      await opened
    },
  }
}

test.each([
  ['vite', 'vite'],
  ['vite', 'rollup'],
  ['rollup', 'vite'],
  ['rollup', 'rolldown'],
  ['rolldown', 'rolldown'],
  ['dev-ssr', 'dev-client'],
  ['dev-ssr', 'vite'],
])('one plugin object serves %s and %s at once', async (first, second) => {
  const settings = { plugin: mustache(), plugins: [meeting()] }
  const results = await Promise.all([
    run(first, themed('light', 'none'), settings),
    run(second, themed('dark', 'url'), settings),
  ])
  expect(results.map(({ module }) => module.page({ kind: 'card', name: '<' }))).toEqual([
    'light light card <',
    'dark dark card %3C',
  ])
})
