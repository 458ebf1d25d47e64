// The linter holds the layout that docs/architecture.md describes. These tests see that it still refuses.

import fs from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { node } from '../support/commands.js'
import { createProject, packageRoot } from '../support/project.js'

/** A file for each layer, which may import only the layers before it. */
const LAYERS = [
  'runtime/markup/file.ts',
  'plugin/paths.ts',
  'plugin/diagnostics/file.ts',
  'plugin/options/file.ts',
  'plugin/graph/file.ts',
  'plugin/markup/file.ts',
  'plugin/warnings/file.ts',
  'plugin/generate/file.ts',
  'plugin/compile.ts',
  'plugin/types/check/file.ts',
  'plugin/bundler/file.ts',
  'plugin/vite/file.ts',
  'plugin/editor/file.ts',
  'plugin/cli/file.ts',
  'plugin/index.ts',
]

/** Runs oxlint with the project's config. Gives its findings, each as `file:line rule`. */
async function lint(files) {
  const config = fs.readFileSync(path.join(packageRoot, '.oxlintrc.json'))
  const project = createProject({ ...files, '.oxlintrc.json': config })
  onTestFinished(project.remove)
  const oxlint = path.join(packageRoot, 'node_modules/oxlint/bin/oxlint')
  const refusal = await node(project.root, oxlint, '--format=unix', 'plugin', 'runtime').then(
    () => '',
    (error) => error.message,
  )
  const findings = [...refusal.matchAll(/^(\S+:\d+):\d+: .*\((\S+)\)\]$/gm)]
  if (refusal && !findings.length) throw new Error(refusal)
  return findings.map(([, place, rule]) => `${place.replaceAll('\\', '/')} ${rule}`).sort()
}

function specifier(importer, file) {
  return path.posix.relative(path.posix.dirname(importer), file).replace(/^(?!\.)/, './')
}

/** Each layer imports those that `choose` picks by its index, one on each line. */
function layersImporting(choose) {
  const textOf = (file, index) =>
    choose(index).map((other) => `import '${specifier(file, other)}'\n`)
  return Object.fromEntries(
    LAYERS.map((file, index) => [file, `${textOf(file, index).join('')}export const a = 1\n`]),
  )
}

test('a layer may import every layer before it', async () => {
  expect(await lint(layersImporting((index) => LAYERS.slice(0, index)))).toEqual([])
})

test('a layer may import no layer after it', async () => {
  const after = (index) => LAYERS.slice(index + 1)
  const expected = LAYERS.flatMap((file, index) =>
    after(index).map((_, line) => `${file}:${line + 1} no-restricted-imports`),
  )
  expect(await lint(layersImporting(after))).toEqual(expected.sort())
})

test('the hosts for Node and for editors share the layers before them, and not each other', async () => {
  const imports = (...files) => files.map((file) => `import '../${file}.ts'\n`).join('')
  const findings = await lint({
    'plugin/node/a.ts': imports('compile', 'bundler/b', 'editor/b', 'cli/b'),
    'plugin/editor/a.ts': imports('node/b'),
    'plugin/bundler/a.ts': imports('node/b'),
  })
  expect(findings).toEqual([
    'plugin/bundler/a.ts:1 no-restricted-imports',
    'plugin/editor/a.ts:1 no-restricted-imports',
    'plugin/node/a.ts:3 no-restricted-imports',
    'plugin/node/a.ts:4 no-restricted-imports',
  ])
})

test('a type may not be imported the wrong way either', async () => {
  const findings = await lint({
    'plugin/graph/a.ts': "import type { B } from '../vite/b.ts'\nexport type A = B[]",
    'plugin/vite/b.ts': 'export type B = string',
  })
  expect(findings).toEqual(['plugin/graph/a.ts:1 no-restricted-imports'])
})

test.each([
  ['plugin/graph', "import { b } from './b.ts'\nexport const a = () => b"],
  ['plugin/graph', "import type { b } from './b.ts'\nexport const a = (value: typeof b) => value"],
  [
    'runtime/values',
    "import type { b } from './b.ts'\nexport const a = (value: typeof b) => value",
  ],
])('files in %s may not form a cycle: %j', async (folder, text) => {
  const findings = await lint({
    [`${folder}/a.ts`]: text,
    [`${folder}/b.ts`]: "import { a } from './a.ts'\nexport const b = () => a",
  })
  expect(findings).toEqual([`${folder}/a.ts:1 no-cycle`, `${folder}/b.ts:1 no-cycle`])
})
