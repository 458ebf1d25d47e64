import type { Rollup } from 'vite'
import { assertSupported } from '../../runtime/mustache-js/supported.ts'
import { generate } from '../compiler/compile.ts'
import type { Target } from '../compiler/module.ts'
import { link } from '../link/link.ts'
import { findMustacheJs } from '../link/modules.ts'
import { findWarnings } from '../link/warnings.ts'
import { fromRoot } from '../paths.ts'
import { hostOf } from './host.ts'
import { idOf, parseId } from './ids.ts'
import { runtimeFile } from './package-files.ts'
import type { Project } from './project.ts'
import { toLog } from './report.ts'
import { REREADER } from './rereader.ts'
import { isServingBrowser } from './server-fs.ts'
import { watchingFor } from './watching.ts'

/** Turns a template's text into its module. */
export async function transform(
  context: Rollup.TransformPluginContext,
  project: Project,
  text: string,
  id: string,
): Promise<Rollup.TransformResult> {
  const { options, dependencies } = project
  const request = parseId(id, options.isTemplate)
  if (!request) return undefined
  const { path, form, fragment } = request

  try {
    const host = {
      ...hostOf(context.resolve.bind(context), project),
      ...watchingFor(path, context, project),
    }
    if (project.configError) context.error({ message: project.configError.message, stack: '' })
    const linked = await link(path, text, options, host, fragment)
    project.noteModel(path, linked.directives.model !== undefined)
    if (options.engine === 'mustache.js')
      assertSupported(linked.tree, { ...linked.rules, formatter: linked.formatter })
    for (const warning of fragment ? [] : findWarnings(linked.tree))
      context.warn(toLog(warning, options.root))

    const module = generate(linked, targetOf(form, context, project))
    dependencies.broken.delete(path)
    return { ...module, moduleType: 'js' }
  } catch (error) {
    dependencies.broken.add(path)
    return context.error(toLog(error, options.root))
  }
}

function targetOf(form: Target['form'], context: Rollup.PluginContext, project: Project): Target {
  const { root, reread, streaming } = project.options
  const { engine, isDeveloping } = project
  const config = project.vite && context.environment.config
  // A server environment may be a worker, which has no file system.
  const isNode =
    !config || (config.consumer === 'server' && config.resolve.conditions.includes('node'))

  return {
    form,
    engine,
    mustacheJs: engine === 'mustache.js' ? findMustacheJs(root) : undefined,
    streaming:
      engine !== 'mustache.js' && (streaming ?? (config?.consumer === 'server' && !isDeveloping)),
    hot: isDeveloping,
    rereader: isNode && (reread ?? isDeveloping) ? REREADER : undefined,
    runtime: runtimeFile('generated'),
    nameOf: (path) => fromRoot(root, path),
    partialId(path, fragment) {
      if (isServingBrowser(context, project)) project.clientPartials.add(path)
      return idOf({ path, form: 'partial', fragment })
    },
  }
}
