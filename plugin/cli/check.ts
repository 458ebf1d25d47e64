import { readFileSync } from 'node:fs'
import { findInlines, hasModel } from '../inline/find.ts'
import { findWarnings } from '../link/warnings.ts'
import { resolveOptions } from '../options/resolve.ts'
import { check, inOrder } from '../types/check/check.ts'
import { hostOf, readTsconfigs } from '../types/check/tsconfigs.ts'
import { findTypeScript, loadTypeScript } from '../types/check/typescript.ts'
import { findScripts, findTemplates } from '../types/find-templates.ts'
import { Sources } from '../types/projection/sources.ts'
import { hintAtOptions, show } from './show.ts'

export async function checkCommand(root: string, tsconfig: string | undefined): Promise<number> {
  const options = resolveOptions(root)
  const typescript = findTypeScript(root)
  if (!typescript)
    throw new Error('check needs TypeScript 5.9 or later: npm install --save-dev typescript')

  const tsconfigs = readTsconfigs(tsconfig)
  const templates = findTemplates(options, tsconfigs)
  const sources = new Sources(options, hostOf(tsconfigs))
  const scripts = findScripts(root, tsconfigs)
  const report = await check({
    templates: [...templates, ...scripts],
    sources,
    tsconfigs,
    everything: true,
    run: await loadTypeScript(typescript),
  })
  const errors = inOrder([...report.broken, ...report.errors])

  let typed = 0
  for (const path of templates) {
    const { linked, error } = await sources.load(path)
    if (linked.directives.model) typed++
    for (const warning of error ? [] : await findWarnings(linked, options, sources.host))
      console.warn(`warning: ${show(warning, root)}`)
  }
  for (const error of errors) console.log(show(error, root))
  hintAtOptions(errors)
  const inlines = scripts.flatMap((path) => findInlines(readFileSync(path, 'utf8'), path).inlines)
  const all = count(templates.length + inlines.length, 'template')
  typed += inlines.filter(hasModel).length
  console.log(
    `${count(errors.length, 'error')} in ${all} (${typed} with a model) and their importers.`,
  )
  return errors.length ? 1 : 0
}

const count = (number: number, noun: string): string =>
  `${number} ${noun}${number === 1 ? '' : 's'}`
