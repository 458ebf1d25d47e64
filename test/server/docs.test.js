import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { run, testProject } from '../support/bundlers.js'
import { packageRoot } from '../support/project.js'
import { SSR } from './builds.js'

const read = (page) => fs.readFileSync(path.join(packageRoot, 'docs', page), 'utf8')

/** Runs each script in the text beside its templates. A line `code // value` is an assertion. */
async function runExamples(markdown) {
  const files = { 'main.js': '' }
  for (const { 1: language, 2: code, index } of markdown.matchAll(/^```(\w+)\n(.*?)^```/gms)) {
    if (language === 'mustache') {
      files[/^{{! (\S+) }}/.exec(code)[1]] = code
      continue
    }
    const checked = code
      .replace(/^(\S.*) \/\/ (.+)$/gm, 'assert.deepEqual($1, $2)')
      .replace('listen(3000)', "listen(0, '127.0.0.1')")
    expect(checked).toContain('assert.')
    files[`${index}.js`] = `import assert from 'node:assert/strict'\n${checked}`
    files['main.js'] += `export * from './${index}.js'\n`
  }
  expect(files['main.js']).not.toBe('')
  const project = testProject(files, { handlebars: 'handlebars' })
  const config = { ...SSR, ssr: { external: true } }
  return (await run('vite', project, { config })).module
}

test('the examples in server.md', async () => {
  const { server } = await runExamples(read('server.md'))
  onTestFinished(() => void server.close().closeAllConnections())
  if (!server.listening) await once(server, 'listening')
  const reply = await fetch(`http://127.0.0.1:${server.address().port}/a`)
  expect(await reply.text()).toBe('<li>/a</li>\n')
})

test('the examples in registry.md', async () => {
  await runExamples(read('registry.md'))
})

test('the examples of fragments and inline templates in language.md', async () => {
  await runExamples(/^## Fragments$.*^## Whitespace$/ms.exec(read('language.md'))[0])
})
