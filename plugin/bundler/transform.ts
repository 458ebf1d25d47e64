import type { Rollup } from 'vite'
import { compile, compileScript, type Host } from '../compile.ts'
import { mayHaveInlines } from '../graph/find-inlines.ts'
import { hasModel } from '../graph/inline-source.ts'
import { escapeOf, type LinkedTemplate } from '../graph/template.ts'
import { RUNTIME_FILE } from '../package-files.ts'
import { assertCodeFitsHeap, MAX_MAPPED_LENGTH } from './code-limit.ts'
import { OWN_SCRIPT } from './filters.ts'
import { parseId, withoutQuery } from './ids.ts'
import type { Project } from './project.ts'
import { forOverlay, toLog } from './report.ts'
import { bundlerResolver } from './resolver.ts'
import { wasLoadedEmpty } from './shared-text.ts'
import { keepOutOfCache } from './rollup-cache.ts'
import { targetOf } from './target.ts'
import { watchTemplate } from './watching.ts'

/** Turns a template's text into its module, and compiles the inline templates in a script. */
export async function transform(
  context: Rollup.TransformPluginContext,
  project: Project,
  text: string,
  id: string,
): Promise<Rollup.TransformResult> {
  // Plain Rollup reads no package.json, so it misses our `sideEffects: false`.
  if (RUNTIME_FILE.test(id)) return project.setting.vite ? undefined : { moduleSideEffects: false }
  const { options, failures } = project
  const request = parseId(id, options.isTemplate)
  const path = request?.path ?? withoutQuery(id)
  // A script that failed is compiled even without inline templates, so that its failure is cleared.
  if (!request && !(OWN_SCRIPT.test(id) && (mayHaveInlines(text) || failures.has(path))))
    return undefined

  keepOutOfCache(context)
  const graph = project.graphOf(context)
  const loaded: LinkedTemplate[] = []
  const host: Host = {
    ...bundlerResolver(context.resolve.bind(context), options),
    onLoad: (template) => loaded.push(template),
  }

  try {
    const target = targetOf(context, project, id)
    const isEmpty = wasLoadedEmpty(graph, id)
    // Another plugin may have changed the text, or made the template up.
    if (request && !isEmpty) graph.override(path, text)
    const compiled = await (
      request
        ? compile(graph, request, target, host)
        : compileScript(graph, path, text, target, host)
    ).finally(() => loaded.forEach((template) => noteTemplate(template, id, context, project)))
    if (project.configError) context.error({ message: project.configError.message, stack: '' })
    if (compiled) {
      const { file } = loaded[0]!.tree.source
      assertCodeFitsHeap(context, project, file, compiled.code, request ? '' : text)
    }

    const isTyped = request
      ? loaded[0]!.directives.model !== undefined
      : graph.readScript(path, text).inlines.some(hasModel)
    project.noteModel(path, isTyped)
    // The overlay no longer shows this file's error, so it can show a type error.
    if (failures.noteSuccess(path, request?.fragment)) project.memory.onTypesChanged?.()
    if (!compiled) return undefined

    for (const warning of project.memory.unseen(loaded[0]!.parsed, compiled.warnings))
      context.warn(toLog(warning, options.root))
    const { code } = compiled
    const isMapped = !project.isServing || code.length <= MAX_MAPPED_LENGTH
    const map = isEmpty ? { ...compiled.map, sourcesContent: [] } : compiled.map
    return { code, map: isMapped ? map : { mappings: '' }, ...(request && { moduleType: 'js' }) }
  } catch (error) {
    failures.noteFailure(path, request?.fragment)
    return context.error(forOverlay(toLog(error, options.root), context.environment))
  }
}

function noteTemplate(
  template: LinkedTemplate,
  moduleId: string,
  context: Rollup.PluginContext,
  project: Project,
): void {
  watchTemplate(template, context, project)
  const escape = escapeOf(template)
  for (const id of [
    template.helpers,
    template.formatter,
    typeof escape === 'object' && escape.module,
  ])
    if (id) project.externals.noteGenerated(id, moduleId)
}
