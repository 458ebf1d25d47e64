import { describe, expect, test } from 'vitest'
import { HOSTS, run, testProject } from '../support/bundlers.js'

/** Plain Rollup resolves neither `imports` nor aliases, so its users add a plugin like this one. */
const resolving = (project) => ({
  name: 'resolving',
  resolveId(id) {
    if (id === './a.tpl?v=1') return `${project.path('a.tpl')}?v=1`
    if (/^(#a|@\/a\.tpl|card)$/.test(id)) return project.path('a.tpl')
  },
})

describe.each(HOSTS)("%s, with include: '**/*.tpl'", (host) => {
  test.each(['./a.tpl?v=1', '#a', '@/a.tpl', 'card'])('imports %s', async (specifier) => {
    const project = testProject({
      'package.json': '{ "type": "module", "imports": { "#a": "./a.tpl" } }',
      'main.js': `export { default as page } from '${specifier}'`,
      'a.tpl': '{{name}} {{>b}}',
      'b.tpl': 'b',
    })
    const alias = { '@': project.root, card: project.path('a.tpl') }
    const { module } = await run(host, project, {
      options: { include: '**/*.tpl' },
      ...(host === 'rollup'
        ? { plugins: [resolving(project)] }
        : { config: { resolve: { alias } } }),
    })
    expect(module.page({ name: '<' })).toBe('&lt; b')
  })
})

test.each(['tpl', 'mustache'])('Rollup alone imports ./a.%s?v=1', async (extension) => {
  const project = testProject({
    'main.js': `export { default as page } from './a.${extension}?v=1'`,
    [`a.${extension}`]: '{{name}}',
  })
  const { module } = await run('rollup', project, { options: { include: `**/*.${extension}` } })
  expect(module.page({ name: '<' })).toBe('&lt;')
})
