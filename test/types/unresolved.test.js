import { expect, test } from 'vitest'
import { tsconfig, TYPESCRIPTS } from '../support/typescript.js'
import { checkErrors, typed, typedProject } from './fixtures.js'

// The check does not report a failed import of a component, so nothing else would show these faults.
const files = {
  'tsconfig.json': tsconfig({ skipLibCheck: true }),
  'passed-on.ts': "export type { Team } from './gone.vue'",
  'passed-on.mustache': typed('{{name}}', './passed-on.js'),
  'extended.ts': "import type { Props } from './gone.svelte'\nexport type Team = Props & { a: 1 }",
  'extended.mustache': typed('{{name}}', './extended.js'),
  'free.ts': 'export type Team = any',
  'free.mustache': typed('{{name}}', './free.js'),
}

test.each(Object.keys(TYPESCRIPTS))(
  'a model that rests on a failed import in another file is an error, on %s',
  async (version) => {
    expect(await checkErrors(typedProject(files, version))).toEqual([
      'extended.mustache:1 model_unresolved',
      'passed-on.mustache:1 model_unresolved',
    ])
  },
)
