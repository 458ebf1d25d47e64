// `pages`: renders an HTML entry before Vite reads it, so that what its layout names is bundled.

import type { IndexHtmlTransformContext, Plugin, Rollup, ViteDevServer } from 'vite'
import type { Project } from '../../bundler/project.ts'
import type { Projects } from '../../bundler/projects.ts'
import { toLog } from '../../bundler/report.ts'
import { bundlerResolver } from '../../bundler/resolver.ts'
import { watchFile, watchTemplate } from '../../bundler/watching.ts'
import { PLUGIN_NAME } from '../../package-files.ts'
import { absolute } from '../../paths.ts'
import { Reloader } from './reload.ts'
import { Site } from './site.ts'

export function pageHooks(projects: Projects): Omit<Plugin, 'name'> {
  const sites = new WeakMap<Project, { site: Site; reloader: Reloader | undefined }>()

  function start(project: Project) {
    const vite = project.setting.vite!
    const userPlugins = vite.plugins.filter((plugin) => projects.listedPlugins.has(plugin))
    const site = new Site(project, { vite, argument: projects.argument, userPlugins })
    const reloader = project.server && new Reloader(project.server)
    project.changeListeners.add((file, event) => {
      const pages = site.noteChange(file, event !== 'update')
      if (event === 'delete' && site.sources.delete(file)) project.noteModel(file, false)
      reloader?.reload(pages)
    })
    sites.set(project, { site, reloader })
    return sites.get(project)!
  }

  async function render(
    context: Rollup.PluginContext,
    project: Project,
    html: string,
    request: IndexHtmlTransformContext,
  ): Promise<string> {
    const { options, memory } = project
    const path = absolute(request.filename)
    const { site, reloader } = sites.get(project) ?? start(project)
    reloader?.noteRequest(path, request)
    // With `server.watch: null` no change is reported, so everything is read again.
    if (request.server?.config.server.watch === null) {
      project.refresh()
      await site.reset()
    }

    try {
      if (project.configError) throw project.configError
      const rendered = await site.render(path, html, bundlerResolver(context.resolve, options))
      project.noteModel(path, true)
      for (const warning of memory.unseen(project.pageGraph.read(path), rendered.warnings))
        context.warn(toLog(warning, options.root))
      return rendered.html
    } catch (error) {
      const log = toLog(error, options.root)
      throw Object.assign(new Error(log.message), log, { plugin: PLUGIN_NAME })
    } finally {
      const { templates = [], code = [] } = site.sources.get(path) ?? {}
      for (const template of templates) watchTemplate(template, context, project)
      for (const file of [...templates.map((one) => one.path), ...code])
        watchFile(file, context, project)
    }
  }

  return {
    transformIndexHtml: {
      order: 'pre',
      handler(html, request) {
        const context = contextOf(this, request.server)
        const project = projects.of(context)
        return project.options.isPage(absolute(request.filename))
          ? render(context, project, html, request)
          : undefined
      },
    },
    closeBundle() {
      return sites.get(projects.of(this))?.site.reset()
    },
  }
}

/** Under the dev server, the hook's context has no environment, and cannot resolve. */
function contextOf(own: object, server: ViteDevServer | undefined): Rollup.PluginContext {
  const context = own as Rollup.PluginContext
  const client = server?.environments.client
  const resolve = (id: string, importer?: string) =>
    client ? client.pluginContainer.resolveId(id, importer) : context.resolve(id, importer)
  return {
    environment: client ?? context.environment,
    meta: context.meta,
    resolve,
    warn: (log) => context.warn(log),
    addWatchFile: (file) => client || context.addWatchFile(file),
  } as Rollup.PluginContext
}
