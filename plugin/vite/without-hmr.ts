// With `server.hmr: false`, which Vitest sets, Vite does not call `hotUpdate`.

import type { ViteDevServer } from 'vite'
import { OWN_SCRIPT, TEMPLATE_ID } from '../bundler/filters.ts'
import { OWN_MODULE } from '../bundler/ids.ts'
import type { Project } from '../bundler/project.ts'
import { REREADER } from '../bundler/rereader.ts'
import { mayHaveInlines } from '../graph/find-inlines.ts'
import { absolute } from '../paths.ts'
import { templatesAffectedBy } from './affected.ts'
import { modulesOf } from './module-graph.ts'

const EVENTS = { add: 'create', change: 'update', unlink: 'delete' } as const

/**
 * Reports a change to each module that a file affects, as if the module's own file had changed. Vite
 * then drops the module, and Vitest runs the tests that import it again.
 */
export function followWithoutHmr({ watcher, environments }: ViteDevServer, project: Project): void {
  let isReporting = false
  for (const [event, type] of Object.entries(EVENTS)) {
    watcher.on(event, (changed: string) => {
      if (isReporting) return
      const file = absolute(changed)
      if (file === project.configFile) dropRereader(environments)
      const files = Object.values(environments).flatMap((environment) =>
        templatesAffectedBy(file, type, environment, project)
          .flatMap((template) => modulesOf(environment.moduleGraph, template))
          .flatMap((module) => module.file ?? []),
      )
      isReporting = true
      try {
        for (const other of new Set(files)) if (other !== file) watcher.emit('change', other)
      } finally {
        isReporting = false
      }
    })
  }
}

/** The module behind `reread` holds the options, and has no file for which to report a change. */
function dropRereader(environments: ViteDevServer['environments']): void {
  for (const { moduleGraph } of Object.values(environments)) {
    const rereader = moduleGraph.getModuleById(`\0${REREADER}`)
    if (rereader) moduleGraph.invalidateModule(rereader)
  }
}

type CacheKeyGenerator = (module: { id: string; sourceCode: string }) => false | undefined

/** Vitest's `fsModuleCache` keys a module by its text, but templates depend on options and partials too. */
export function keepOutOfVitestCache(vitest: {
  experimental_defineCacheKeyGenerator?: (generator: CacheKeyGenerator) => void
}): void {
  vitest.experimental_defineCacheKeyGenerator?.(({ id, sourceCode }) => {
    const hasInlines = OWN_SCRIPT.test(id) && mayHaveInlines(sourceCode)
    return hasInlines || TEMPLATE_ID.test(id) || OWN_MODULE.test(id) ? false : undefined
  })
}
