import { expect } from 'vitest'
import { testProject } from '../support/bundlers.js'
import { CLI, errorsIn, exec, TYPESCRIPTS } from '../support/typescript.js'

export const MODEL = 'export interface Team { name: string }\n'

/** A template for the `Team` of the module `from`, with `body` from its second line on. */
export const typed = (body, from = './model.js') => `{{! @model import('${from}').Team }}\n${body}`

/** A module that calls a template of `Team` rightly on line 2 and wrongly on line 3. */
export const caller = (template) => `import team from '${template}'\nteam({ name: 'a' })\nteam(1)\n`

export function typedProject(files, version = '7.1') {
  return testProject(files, { typescript: TYPESCRIPTS[version] })
}

/** Each error in the output as `file:line code`. */
export function brief(output) {
  return errorsIn(output).map(({ file, position, code }) => `${file}:${parseInt(position)} ${code}`)
}

/** The errors of `typed-mustache check`, whose exit code must agree with them. */
export async function checkErrors(project, ...args) {
  const { status, output } = await exec(project, CLI, 'check', ...args)
  const errors = brief(output)
  expect(status, output).toBe(errors.length ? 1 : 0)
  return errors
}

/** Installations of TypeScript that cannot check, and what is said of each. */
export const UNUSABLE = [
  ['4.9.5', 'TypeScript 4.9.5 is too old'],
  ['6.0.0', 'TypeScript 6.0.0 failed to run'],
  ['7.1.0', 'TypeScript 7.1.0 failed to run'],
].map(([version, says]) => ({
  version,
  says,
  files: { 'node_modules/typescript/package.json': JSON.stringify({ version }) },
}))
