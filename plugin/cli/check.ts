import { inOrder } from '../diagnostics/format.ts'
import { FileStore } from '../graph/file-store.ts'
import { findPlaceErrors } from '../markup/place-errors.ts'
import { check } from '../types/check/check.ts'
import { readTsconfigs } from '../types/check/tsconfigs.ts'
import { findTypeScript, loadTypeScript } from '../types/check/typescript.ts'
import { optionWarnings } from '../warnings/globs.ts'
import { findAllWarnings } from '../warnings/warnings.ts'
import { findProjects } from '../types/projects.ts'
import { hintAtOptions, show } from './show.ts'

export async function checkCommand(root: string, tsconfig: string | undefined): Promise<number> {
  const tsconfigs = readTsconfigs(tsconfig)
  const projects = findProjects(root, tsconfigs, new FileStore(root))
  const [top, ...nested] = projects
  const typescript = findTypeScript(root)
  if (!typescript)
    throw new Error('check needs TypeScript 5.9 or later: npm install --save-dev typescript')

  const files = projects.flatMap(({ templates, scripts }) => [...templates(), ...scripts()])
  const report = await check({
    templates: files,
    graph: top.graph,
    resolver: top.resolver,
    nested,
    tsconfigs,
    everything: true,
    run: await loadTypeScript(typescript),
  })
  const own = files.flatMap((path) => report.projections.get(path) ?? [])
  const templates = own.flatMap((projection) => projection.templates)
  const errors = inOrder([...report.broken, ...findPlaceErrors(templates), ...report.errors])

  for (const message of projects.flatMap(({ graph }) => optionWarnings(graph.options)))
    console.warn(`warning: ${message}\n`)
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
