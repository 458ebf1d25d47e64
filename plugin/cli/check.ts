import type { TemplateError } from '../diagnostics/catalogue.ts'
import { inOrder } from '../diagnostics/format.ts'
import { FileStore } from '../graph/file-store.ts'
import { findPlaceErrors } from '../markup/place-errors.ts'
import { absolute } from '../paths.ts'
import { check, type CheckRequest } from '../types/check/check.ts'
import { projectAt, type Projection } from '../types/check/overlay.ts'
import { readTsconfigs } from '../types/check/tsconfigs.ts'
import { findTypeScript, loadTypeScript } from '../types/check/typescript.ts'
import { findProjects, projectWarnings, type Project } from '../types/projects.ts'
import { noteUnread } from '../types/unread-options.ts'
import { ViteConfigs } from '../types/vite-config/configs.ts'
import { findAllWarnings } from '../warnings/warnings.ts'
import { show } from './show.ts'

const ONLY_WARNINGS =
  'These are warnings, because only the options in the Vite config lead to them. To make them errors, move those options to mustache.config.json.'

/** Options that no error of `check` depends on. */
const ONLY_FOR_BUILDS = ['check', 'engine', 'reread', 'streaming', 'assets', 'minify']

export async function checkCommand(root: string, tsconfig: string | undefined): Promise<number> {
  const tsconfigs = readTsconfigs(tsconfig)
  const files = new FileStore(root)
  const projects = await findProjects(root, tsconfigs, files, new ViteConfigs())
  const typescript = findTypeScript(root)
  if (!typescript)
    throw new Error('check needs TypeScript 5.9 or later: npm install --save-dev typescript')

  const request = { tsconfigs, run: await loadTypeScript(typescript) }
  const { errors, projections } = await checkProjects(projects, request)
  const templates = projections.flatMap((projection) => projection.templates)
  for (const message of projectWarnings(projects)) console.warn(`warning: ${message}\n`)
  for (const warning of inOrder(await findAllWarnings(templates)))
    console.warn(`warning: ${show(warning, root)}`)

  // Version 0.1 read no Vite config, and a project that passed then must still pass.
  const passesWithoutVite = async (): Promise<boolean> => {
    const plain = await findProjects(root, tsconfigs, files, undefined)
    return !(await checkProjects(plain, request)).errors.length
  }
  if (
    errors.length &&
    projects.some((one) => hasOptionsFromVite(one, root)) &&
    (await passesWithoutVite())
  ) {
    for (const error of errors.splice(0)) console.warn(`warning: ${show(error, root)}`)
    console.warn(ONLY_WARNINGS)
  }

  for (const error of errors) console.log(show(error, root))
  const all = count(templates.length, 'template')
  const typed = projections.reduce((sum, { models }) => sum + models, 0)
  console.log(
    `${count(errors.length, 'error')} in ${all} (${typed} with a model) and their importers.`,
  )
  return errors.length ? 1 : 0
}

async function checkProjects(
  projects: readonly [Project, ...Project[]],
  request: Pick<CheckRequest, 'tsconfigs' | 'run'>,
): Promise<{ errors: TemplateError[]; projections: Projection[] }> {
  const [{ folder: root, graph, resolver }, ...nested] = projects
  const templates = projects.flatMap(({ templates, scripts }) => [...templates(), ...scripts()])
  const report = await check({
    ...request,
    root,
    templates,
    graph,
    resolver,
    nested,
    everything: true,
  })
  const unreadAt = (file: string) => (projectAt(absolute(root, file), nested) ?? projects[0]).unread
  const projections = templates.flatMap((path) => report.projections.get(path) ?? [])
  const misplaced = findPlaceErrors(projections.flatMap((projection) => projection.templates))
  return {
    errors: inOrder([...report.broken, ...misplaced, ...report.errors]).map((error) =>
      noteUnread(error, unreadAt(error.file)),
    ),
    projections,
  }
}

/** Whether the project's options may differ from those of the config file that would cover its folder. */
function hasOptionsFromVite({ vite, unread }: Project, commandRoot: string): boolean {
  if (unread || !vite?.build) return false
  const { argument, root } = vite.build
  return (
    root !== commandRoot || Object.keys(argument).some((name) => !ONLY_FOR_BUILDS.includes(name))
  )
}

const count = (number: number, noun: string): string =>
  `${number} ${noun}${number === 1 ? '' : 's'}`
