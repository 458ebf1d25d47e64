import { findWarnings } from '../link/warnings.ts'
import { resolveOptions } from '../options/resolve.ts'
import { check } from '../types/check/check.ts'
import { hostOf, readTsconfigs } from '../types/check/tsconfigs.ts'
import { findTypeScript, loadTypeScript } from '../types/check/typescript.ts'
import { withFrame } from '../types/errors.ts'
import { findTemplates } from '../types/find-templates.ts'
import { Sources } from '../types/projection/sources.ts'

export async function checkCommand(root: string, tsconfig: string | undefined): Promise<number> {
  const options = resolveOptions(root)
  const typescript = findTypeScript(root)
  if (!typescript)
    throw new Error('check needs TypeScript 5.9 or later: npm install --save-dev typescript')

  const templates = findTemplates(options)
  const tsconfigs = readTsconfigs(tsconfig)
  const sources = new Sources(options, hostOf(tsconfigs))
  const { errors } = await check({
    templates,
    sources,
    tsconfigs,
    everything: true,
    run: await loadTypeScript(typescript),
  })

  let typed = 0
  for (const path of templates) {
    const { linked, error } = await sources.load(path)
    if (linked.directives.model) typed++
    for (const warning of error ? [] : findWarnings(linked.tree))
      console.warn(`warning: ${withFrame(warning)}\n`)
  }
  for (const error of errors) console.log(`${withFrame(error)}\n`)
  if (errors.some(({ code }) => code === 'partial_not_found')) {
    console.log(
      'This command reads mustache.config.json, and not the options passed to mustache().',
    )
  }
  console.log(
    `${count(errors.length, 'error')} in ${count(templates.length, 'template')} (${typed} with @model) and their importers.`,
  )
  return errors.length ? 1 : 0
}

const count = (number: number, noun: string): string =>
  `${number} ${noun}${number === 1 ? '' : 's'}`
