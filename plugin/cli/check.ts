import { inOrder } from '../diagnostics/format.ts'
import { TemplateGraph } from '../graph/graph.ts'
import { resolveOptions } from '../options/resolve.ts'
import { check } from '../types/check/check.ts'
import { readTsconfigs, tsconfigResolver } from '../types/check/tsconfigs.ts'
import { findTypeScript, loadTypeScript } from '../types/check/typescript.ts'
import { findScripts, findTemplates } from '../types/find-templates.ts'
import { optionWarnings } from '../warnings/globs.ts'
import { findAllWarnings } from '../warnings/warnings.ts'
import { hintAtOptions, show } from './show.ts'

export async function checkCommand(root: string, tsconfig: string | undefined): Promise<number> {
  const options = resolveOptions(root)
  const typescript = findTypeScript(root)
  if (!typescript)
    throw new Error('check needs TypeScript 5.9 or later: npm install --save-dev typescript')

  const tsconfigs = readTsconfigs(tsconfig)
  const files = [...findTemplates(options, tsconfigs), ...findScripts(root, tsconfigs)]
  const report = await check({
    templates: files,
    graph: new TemplateGraph(options),
    resolver: tsconfigResolver(tsconfigs),
    tsconfigs,
    everything: true,
    run: await loadTypeScript(typescript),
  })
  const errors = inOrder([...report.broken, ...report.errors])
  const own = files.flatMap((path) => report.projections.get(path) ?? [])
  const templates = own.flatMap((projection) => projection.templates)

  for (const message of optionWarnings(options)) console.warn(`warning: ${message}\n`)
  for (const warning of inOrder(await findAllWarnings(templates)))
    console.warn(`warning: ${show(warning, root)}`)
  for (const error of errors) console.log(show(error, root))
  hintAtOptions(errors)
  const all = count(templates.length, 'template')
  const typed = own.reduce((sum, { models }) => sum + models, 0)
  console.log(
    `${count(errors.length, 'error')} in ${all} (${typed} with a model) and their importers.`,
  )
  return errors.length ? 1 : 0
}

const count = (number: number, noun: string): string =>
  `${number} ${noun}${number === 1 ? '' : 's'}`
