import { posix } from 'node:path'
import type { TemplateError } from '../../../runtime/errors.ts'
import { isFile } from '../../../runtime/files/read.ts'
import { templateOf } from '../declarations.ts'
import type { Sources } from '../projection/sources.ts'
import { explainInCode, explainInTemplate } from './explain.ts'
import { Overlay, projectionOf } from './overlay.ts'
import { createOwnerFinder, type Tsconfig } from './tsconfigs.ts'
import type { Job, Outcome } from './typescript.ts'

export interface Request {
  templates: readonly string[]
  sources: Sources
  tsconfigs: readonly Tsconfig[]
  /** Also reports what the bundler would, and the errors in TypeScript files. */
  everything: boolean
  run: (job: Job) => Outcome | Promise<Outcome>
}

export interface Report {
  errors: TemplateError[]
  /** The project's files that TypeScript read. A change to one may change the errors. */
  files: string[]
}

/** Checks each template in the TypeScript project that it belongs to. */
export async function check({
  templates,
  sources,
  tsconfigs,
  everything,
  run,
}: Request): Promise<Report> {
  const { root } = sources.options
  const overlay = new Overlay(sources)
  await overlay.add(templates)
  const findOwner = createOwnerFinder(tsconfigs)
  const ownerOf = (template: string): Tsconfig | undefined => findOwner(template) ?? tsconfigs[0]
  const errors: TemplateError[] = []
  const files = new Set<string>()

  const checked = [...overlay.projections.values()].filter(
    ({ linked, error }) => linked.directives.model && !error,
  )
  for (const tsconfig of tsconfigs.length ? tsconfigs : [undefined]) {
    const roots = checked
      .map(({ linked }) => linked.path)
      .filter((path) => ownerOf(path) === tsconfig)
      .map(projectionOf)
    if (!roots.length && !everything) continue
    const outcome = await runProject(tsconfig, roots)
    for (const file of outcome.files)
      if (!file.includes('/node_modules/') && isFile(file)) files.add(file)

    for (const diagnostic of outcome.diagnostics) {
      const { file } = diagnostic
      const projection = file && overlay.projections.get(file)
      if (projection) {
        if (roots.includes(file)) errors.push(...explainInTemplate(diagnostic, projection))
      } else if (everything && (!file || (findOwner(file) ?? tsconfig) === tsconfig)) {
        errors.push(explainInCode(diagnostic, root, tsconfig?.path ?? `${root}/tsconfig.json`))
      }
    }
  }

  if (everything)
    for (const { error } of overlay.projections.values()) if (error) errors.push(error)
  const distinct = [...new Map(errors.map((error) => [error.message, error])).values()]
  distinct.sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column)
  return { errors: distinct, files: [...files] }

  /** Templates outside the root, such as those of a dependency, show only when TypeScript asks for them. */
  async function runProject(tsconfig: Tsconfig | undefined, roots: string[]): Promise<Outcome> {
    const folder = tsconfig ? posix.dirname(tsconfig.path) : root
    const outcome = await run({
      ...overlay.withTsconfig(tsconfig, folder, roots),
      only: everything ? undefined : roots,
    })
    const found = outcome.missed
      .map(templateOf)
      .filter((path) => isFile(path) && !overlay.projections.has(projectionOf(path)))
    if (!everything || !found.length) return outcome
    await overlay.add(found)
    return runProject(tsconfig, roots)
  }
}
