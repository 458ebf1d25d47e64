import type { Rollup } from 'vite'
import { compile, embed } from '../compiler/compile.ts'
import type { Host } from '../link/host.ts'
import { link } from '../link/link.ts'
import { findWarnings } from '../link/warnings.ts'
import { CONFIG_FILE } from '../options/resolve.ts'
import { absolute } from '../paths.ts'
import { hostOf } from './host.ts'
import { idOf, parseId } from './ids.ts'
import { runtimeFile } from './package-files.ts'
import type { Project } from './project.ts'
import { toLog } from './report.ts'
import { isServingBrowser } from './server-fs.ts'

/** Turns a template's text into its module. */
export async function transform(
  context: Rollup.TransformPluginContext,
  project: Project,
  text: string,
  id: string,
): Promise<Rollup.TransformResult> {
  const { options } = project
  const request = parseId(id, options.isTemplate)
  if (!request) return undefined

  try {
    const linked = await link(request.path, text, options, watchingHost(context, project))
    project.noteModel(request.path, linked.directives.model !== undefined)
    for (const warning of findWarnings(linked.tree)) context.warn(toLog(warning, options.root))
    const generate = project.engine === 'compiler' ? compile : embed
    const module = generate(linked, {
      form: request.form,
      runtime: runtimeFile('generated'),
      partialId(path) {
        if (isServingBrowser(context, project)) project.clientPartials.add(path)
        return idOf({ path, form: 'partial' })
      },
    })
    return { ...module, moduleType: 'js' }
  } catch (error) {
    return context.error(toLog(error, options.root))
  }
}

function watchingHost(context: Rollup.PluginContext, project: Project): Host {
  const host = hostOf(context.resolve.bind(context), project)
  // The dev server takes a watched file for an import, which must exist.
  if (project.isServing || !context.meta.watchMode) return host
  const watch = (path: string): void => context.addWatchFile(path)
  watch(absolute(project.options.root, CONFIG_FILE))
  return { ...host, watchPath: watch, watchFolder: watch }
}
