import { posix } from 'node:path'
import type { TemplateError } from '../../diagnostics/catalogue.ts'
import { isFile } from '../../../runtime/files/read.ts'
import { inOrder } from '../../diagnostics/format.ts'
import type { TemplateGraph } from '../../graph/graph.ts'
import type { Resolver } from '../../graph/resolver.ts'
import { fromRoot } from '../../paths.ts'
import { declaredTemplate } from '../declarations.ts'
import { explainFindings } from './findings.ts'
import {
  Overlay,
  projectAt,
  projectionOf,
  type Projection,
  type TemplateProject,
} from './overlay.ts'
import { assignOwners, createOwnerFinder } from './owners.ts'
import type { Tsconfig } from './tsconfigs.ts'
import type { Job, Outcome } from './job.ts'

export interface CheckRequest {
  /** Template files, and scripts with inline templates. */
  templates: readonly string[]
  graph: TemplateGraph
  resolver: Resolver
  /** The folder from which errors name their files. Default: the root of the graph's options. */
  root?: string
  /** Projects below the root. Their files are read with their own options. */
  nested?: readonly (TemplateProject & { folder: string })[]
  tsconfigs: readonly Tsconfig[]
  /** Also reports the errors in the TypeScript files of `tsconfigs`. */
  everything: boolean
  run: (job: Job) => Promise<Outcome>
}

export interface Report {
  /** Type errors, and faults in a tsconfig: a check under a broken tsconfig proves nothing. */
  errors: TemplateError[]
  /** What the bundler reports too: syntax errors, missing partials and the like. */
  broken: TemplateError[]
  /** The project's files that the check read. A change to one may change the errors. */
  files: string[]
  /** By the path of the template or script. */
  projections: ReadonlyMap<string, Projection>
}

/** Checks each template in the TypeScript project that it belongs to. */
export async function check({
  templates,
  graph,
  resolver,
  root = graph.options.root,
  nested = [],
  tsconfigs,
  everything,
  run,
}: CheckRequest): Promise<Report> {
  const projectOf = (path: string): TemplateProject =>
    projectAt(path, nested) ?? { graph, resolver }
  const isOwn = (path: string): boolean => !/(^|\/)node_modules\//.test(fromRoot(root, path))
  const overlay = new Overlay(projectOf)
  await overlay.add(templates)

  // A dependency's template gives its type, but its errors are not the user's to fix.
  const checked = [...overlay.projections.values()]
    .filter(({ isTyped, path }) => isTyped && isOwn(path))
    .map(({ path }) => path)
  const owners = await assignOwners(checked, tsconfigs, async (tsconfig) =>
    (await runTsconfig(tsconfig, [], false)).files.filter(isOwn),
  )
  const findOwner = createOwnerFinder(tsconfigs)
  const withCode = new Set(!everything ? [] : tsconfigs.length ? tsconfigs : [undefined])
  const errors: TemplateError[] = []
  const files = new Set(tsconfigs.map(({ path }) => path))

  for (const tsconfig of new Set([...withCode, ...owners.values()])) {
    const roots = checked.filter((path) => owners.get(path) === tsconfig).map(projectionOf)
    const outcome = await runTsconfig(tsconfig, roots, withCode.has(tsconfig))
    for (const file of outcome.files) files.add(file)

    const isWantedCode = (file: string): boolean =>
      withCode.has(tsconfig) && (findOwner(file) ?? tsconfig) === tsconfig
    const scope = { overlay, root, tsconfig, roots, files: outcome.files, isWantedCode }
    for (const error of explainFindings(outcome.diagnostics, scope)) errors.push(error)
  }

  const projections = [...overlay.projections.values()]
  for (const { path } of projections) files.add(path)
  return {
    errors: inOrder(errors),
    broken: inOrder(projections.flatMap((projection) => projection.errors)),
    files: [...files].filter((file) => isOwn(file) && isFile(file)),
    projections: new Map(projections.map((one) => [one.path, one])),
  }

  /**
   * Runs TypeScript on one tsconfig. A template outside the root, such as a dependency's, is
   * discovered only when TypeScript looks for its declaration. Such templates are added, and
   * TypeScript runs again.
   */
  async function runTsconfig(
    tsconfig: Tsconfig | undefined,
    roots: string[],
    all: boolean,
  ): Promise<Outcome> {
    const folder = tsconfig ? posix.dirname(tsconfig.path) : root
    const added = overlay.tsconfigFiles(tsconfig, folder, roots)
    const outcome = await run({
      tsconfig: added.tsconfig,
      overlay: new Map([...overlay.files, ...added.files]),
      only: all ? undefined : roots,
    })
    const found = outcome.missed
      .map(declaredTemplate)
      .filter((path) => projectOf(path).graph.options.isTemplate(path) && isFile(path))
      .filter((path) => !overlay.projections.has(projectionOf(path)))
    if (!all || !found.length) return outcome
    await overlay.add(found)
    return runTsconfig(tsconfig, roots, all)
  }
}
