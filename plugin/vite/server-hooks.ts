import type { Plugin } from 'vite'
import type { Project } from '../bundler/project.ts'
import type { Projects } from '../bundler/projects.ts'
import { hotUpdate } from './hot-update.ts'
import { reportLastWrites } from './last-writes.ts'
import { StrandedPages } from './stranded-pages.ts'
import { TypeWatcher } from './type-watcher.ts'
import { followWithoutHmr, keepOutOfVitestCache } from './without-hmr.ts'

type ServerHooks = Omit<Plugin, 'name'> & { configureVitest: typeof keepOutOfVitestCache }

/** The hooks of the dev server, which Vitest runs too. */
export function serverHooks(projects: Projects): ServerHooks {
  const strandedPages = new WeakMap<Project, StrandedPages>()
  return {
    configureServer(server) {
      const project = projects.of({ environment: server.environments.client })
      project.server = server
      strandedPages.set(project, new StrandedPages(server, project.failures))
      reportLastWrites(server, project)
      if (server.config.server.hmr === false) followWithoutHmr(server, project)
      if (project.isDeveloping) project.onTypesChanged = new TypeWatcher(server, project).schedule
    },
    hotUpdate(update) {
      const project = projects.of(this)
      return hotUpdate(this.environment, project, update, strandedPages.get(project))
    },
    configureVitest: keepOutOfVitestCache,
  }
}
