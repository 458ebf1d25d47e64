import type { Plugin } from 'vite'
import type { Project } from '../bundler/project.ts'
import type { Projects } from '../bundler/projects.ts'
import { hotUpdate } from './hot-update.ts'
import { reportLastWrites } from './last-writes.ts'
import { followUnderNuxt, isSecondServer } from './nuxt.ts'
import { skipRepeatedUpdates, type NotePending } from './react-router.ts'
import { StrandedPages } from './stranded-pages.ts'
import { TypeWatcher } from './type-watcher.ts'
import { followWithoutHmr, keepOutOfVitestCache } from './without-hmr.ts'

type ServerHooks = Omit<Plugin, 'name'> & { configureVitest: typeof keepOutOfVitestCache }

/** The hooks of the dev server, which Vitest runs too. */
export function serverHooks(projects: Projects): ServerHooks {
  const strandedPages = new WeakMap<Project, StrandedPages>()
  const notePending = new WeakMap<Project, NotePending | undefined>()
  return {
    configureServer(server) {
      const project = projects.of({ environment: server.environments.client })
      project.server = server
      strandedPages.set(project, new StrandedPages(server, project.failures))
      notePending.set(project, skipRepeatedUpdates(server))
      reportLastWrites(server, project)
      followUnderNuxt(server, project)
      if (server.config.server.hmr === false) followWithoutHmr(server, project)
      if (project.isDeveloping && !isSecondServer(server))
        project.memory.onTypesChanged = new TypeWatcher(server, project).schedule
    },
    hotUpdate(update) {
      const project = projects.of(this)
      const modules = hotUpdate(this.environment, project, update, strandedPages.get(project))
      if (modules) notePending.get(project)?.(modules, update.timestamp)
      return modules
    },
    configureVitest: keepOutOfVitestCache,
  }
}
