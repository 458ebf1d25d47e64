import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { node } from '../../support/commands.js'
import { install } from '../../support/package.js'
import { packageRoot } from '../../support/project.js'
import { createBareProject, packed } from '../packed.js'

test('the first example in node.md runs with no bundler installed', async () => {
  const page = fs.readFileSync(path.join(packageRoot, 'docs/node.md'), 'utf8')
  const [template, script, commands, output] = Array.from(
    page.matchAll(/^```\w+\n(.*?)^```/gms),
    ([, code]) => code,
  )
  const project = createBareProject({ 'hello.mustache': template, 'app.mjs': script })
  await install(project, packed.tarball)
  const installed = fs.readdirSync(project.path('node_modules'))
  expect(installed.filter((name) => /^(vite|rollup|rolldown|typescript)$/.test(name))).toEqual([])

  const args = /^node (.*)/m.exec(commands)[1].split(' ')
  expect(await node(project.root, ...args)).toBe(`${output}\n`)
})
