import type { Rollup } from 'vite'
import { isFile } from '../../runtime/files/read.ts'
import { compile, embed } from '../compiler/compile.ts'
import type { Host } from '../link/host.ts'
import { link } from '../link/link.ts'
import { findWarnings } from '../link/warnings.ts'
import { CONFIG_FILE } from '../options/resolve.ts'
import { absolute } from '../paths.ts'
import { idOf, parseId, withoutQuery } from './ids.ts'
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
    const linked = await link(request.path, text, options, hostOf(context, project))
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

function hostOf(context: Rollup.PluginContext, project: Project): Host {
  async function resolve(specifier: string, importer: string): Promise<string | undefined> {
    const resolved = await context.resolve(specifier, importer)
    const { isTemplate } = project.options
    return resolved
      ? (parseId(resolved.id, isTemplate)?.path ?? withoutQuery(resolved.id))
      : undefined
  }
  async function resolveImport(specifier: string, importer: string): Promise<string | undefined> {
    const resolved = await context.resolve(specifier, importer)
    if (!resolved) return undefined
    // An external, virtual or pre-bundled module has no file that would stand for it.
    return !resolved.external && isFile(resolved.id) ? absolute(resolved.id) : specifier
  }
  // The dev server takes a watched file for an import, which must exist.
  if (project.isServing || !context.meta.watchMode) return { resolve, resolveImport }
  const watch = (path: string): void => context.addWatchFile(path)
  watch(absolute(project.options.root, CONFIG_FILE))
  return { resolve, resolveImport, watchPath: watch, watchFolder: watch }
}
