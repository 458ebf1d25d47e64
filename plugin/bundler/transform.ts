import type { Rollup } from 'vite'
import { engineUnsupported } from '../../runtime/errors.ts'
import { assertSupported } from '../../runtime/mustache-js/supported.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import { generate } from '../compiler/compile.ts'
import { compileInlines } from '../inline/compile.ts'
import { findInlines, hasModel, mayHaveInlines } from '../inline/find.ts'
import { linkInline } from '../inline/link.ts'
import type { Host } from '../link/host.ts'
import { link, type Linked } from '../link/link.ts'
import { findWarnings } from '../link/warnings.ts'
import { editMarkup } from '../markup/edit-markup.ts'
import { fromRoot } from '../paths.ts'
import { OWN_SCRIPT } from './filters.ts'
import { hostOf } from './host.ts'
import { parseId, withoutQuery, type Request } from './ids.ts'
import { RUNTIME_FILE } from './package-files.ts'
import type { Project } from './project.ts'
import { toLog } from './report.ts'
import { targetOf } from './target.ts'
import { watchingFor } from './watching.ts'

type Result = Promise<Rollup.TransformResult>

export async function transform(
  context: Rollup.TransformPluginContext,
  project: Project,
  text: string,
  id: string,
): Result {
  // Plain Rollup reads no package.json, so it misses our `sideEffects: false`.
  if (RUNTIME_FILE.test(id)) return project.vite ? undefined : { moduleSideEffects: false }
  const { options, dependencies } = project
  const request = parseId(id, options.isTemplate)
  const path = request?.path ?? withoutQuery(id)
  // A broken script may be mended by losing its inline templates.
  if (!request && !(OWN_SCRIPT.test(id) && (mayHaveInlines(text) || dependencies.broken.has(path))))
    return undefined

  try {
    const host = {
      ...hostOf(context.resolve.bind(context), project),
      ...watchingFor(path, context, project),
    }
    if (project.configError) context.error({ message: project.configError.message, stack: '' })
    const job = { context, project, host, path, text }
    const result = await (request ? transformTemplate(job, request) : transformScript(job))
    project.noteSuccess(path, request?.fragment)
    return result
  } catch (error) {
    dependencies.noteFailure(path, request?.fragment)
    return context.error(toLog(error, options.root))
  }
}

interface Job {
  context: Rollup.TransformPluginContext
  project: Project
  host: Host
  path: string
  text: string
}

/** Turns a template's text into its module. */
async function transformTemplate(
  { context, project, host, path, text }: Job,
  { form, fragment, verbatim = false }: Request,
): Result {
  const { options } = project
  const linked = await link(path, text, options, host, fragment)
  project.noteModel(path, linked.directives.model !== undefined)
  project.dependencies.noteExports(path, linked.fragments.keys())
  if (options.engine === 'mustache.js')
    assertSupported(linked.tree, { ...linked.rules, formatter: linked.formatter })
  const isNew = !fragment && project.isNew(path, text)
  for (const warning of isNew ? await findWarnings(linked, options, host) : [])
    context.warn(toLog(warning, options.root))
  const edited = await editMarkup(linked, options, host, verbatim)
  return { ...generate(edited, targetOf(form, context, project)), moduleType: 'js' }
}

/** Compiles the inline templates in a script. An edit to one is an edit to the script, so no engine follows it. */
async function transformScript({ context, project, host, path, text }: Job): Result {
  const { options } = project
  const found = findInlines(text, path)
  project.noteModel(path, found.inlines.some(hasModel))
  if (!found.inlines.length) return undefined

  const script = { file: fromRoot(options.root, path), text }
  const links: Linked[] = []
  for (const inline of found.inlines) {
    const { linked, warnings } = await linkInline(inline, path, script, options, host)
    for (const warning of warnings) context.warn(toLog(warning, options.root))
    if (options.engine === 'mustache.js' && linked.partials.size + linked.dynamicPartials.size) {
      throw engineUnsupported(locate(script, inline), 'partials in inline templates')
    }
    links.push(linked)
  }
  return compileInlines(text, found, links, targetOf('page', context, project))
}
