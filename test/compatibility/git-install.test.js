// packed.test.js installs from the tarball, and checks far more of the result.

import fs from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { RENDERED, STARTER } from './fixtures/starter.js'
import { node, ROLLUP } from '../support/commands.js'
import {
  commitToRepository,
  createEmptyProject,
  install,
  INSTALL_TIMEOUT,
  ourVersionOf,
} from '../support/package.js'

test('installs from a git URL, whole, and builds', { timeout: INSTALL_TIMEOUT }, async () => {
  const source = await commitToRepository()
  onTestFinished(source.remove)
  const project = createEmptyProject(STARTER)
  onTestFinished(project.remove)
  await install(project, source.spec, ourVersionOf('rollup'))

  const installed = (file) => `node_modules/vite-plugin-typed-mustache/${file}`
  const { exports, bin, typescript } = JSON.parse(project.read(installed('package.json')))
  const named = JSON.stringify([exports, bin, typescript]).match(/[\w./-]+\.[jt]s(?=")/g)
  expect(named.filter((file) => !fs.existsSync(project.path(installed(file))))).toEqual([])

  await node(project.root, ROLLUP, '--config', '--failAfterWarnings')
  expect(await node(project.root, 'by-rollup/main.js')).toBe(RENDERED)
})
