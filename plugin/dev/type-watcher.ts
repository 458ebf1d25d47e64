import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import type { ViteDevServer } from 'vite'
import type { TemplateError } from '../../runtime/errors.ts'
import { hostOf } from '../bundler/host.ts'
import { PACKAGE_NAME } from '../bundler/package-files.ts'
import type { Project } from '../bundler/project.ts'
import { toCombinedLog } from '../bundler/report.ts'
import { coalesce } from '../coalesce.ts'
import { absolute } from '../paths.ts'
import { check } from '../types/check/check.ts'
import { findTsconfig, readTsconfigs, type Tsconfig } from '../types/check/tsconfigs.ts'
import type { Installed, Job, Outcome } from '../types/check/typescript.ts'
import { isDeclaration, syncDeclarations } from '../types/declarations.ts'
import { withFrame } from '../types/errors.ts'
import { Sources } from '../types/projection/sources.ts'

/** Under the dev server, keeps declarations and type errors current, beside updates and never ahead of them. */
export class TypeWatcher {
  /** Asks for a check of the templates that are in use. */
  readonly schedule: () => void
  readonly #server: ViteDevServer
  readonly #project: Project
  #worker: Worker | undefined
  #errors: TemplateError[] = []
  #templatesChanged = true
  #closed = false

  constructor(server: ViteDevServer, project: Project) {
    this.#server = server
    this.#project = project
    this.schedule = coalesce(
      () => this.#update(),
      ({ message }) =>
        this.#closed || server.config.logger.error(`Cannot check templates: ${message}`),
    )
    server.watcher.on('all', (_, file) => {
      const path = absolute(file)
      if (isDeclaration(path)) return
      const shapesTemplates = project.options.isTemplate(path) || path.endsWith('.json')
      this.#templatesChanged ||= shapesTemplates
      // Any update clears the overlay, so an error that remains has to be shown again.
      if (shapesTemplates || /\.[cm]?[jt]sx?$/.test(path) || this.#errors.length) this.schedule()
    })
    server.environments.client.hot.on(
      'vite:client:connect',
      () => this.#errors.length && this.#show(),
    )
    // No hook says which server has closed, and across a restart one plugin may serve two.
    const { close } = server
    server.close = async () => {
      this.#closed = true
      await Promise.all([this.#worker?.terminate(), close()])
    }
    this.schedule()
  }

  async #update(): Promise<void> {
    if (this.#closed) return
    const project = this.#project
    const { options, typed } = project
    const { environments, config, watcher } = this.#server
    const { pluginContainer } = environments.client
    const sources = new Sources(
      options,
      hostOf((id, importer) => pluginContainer.resolveId(id, importer), project),
    )
    const tsconfigs = readTsconfigs(findTsconfig(options.root))

    if (this.#templatesChanged && tsconfigs.some(readsDeclarations)) {
      this.#templatesChanged = false
      await syncDeclarations(sources)
    }

    const templates = options.check ? [...typed] : []
    const typescript =
      templates.length && project.findTypeScript((message) => config.logger.warn(message))
    if (!typescript) return this.#report([])
    const run = (job: Job): Promise<Outcome> => this.#run(typescript, job)
    const { errors, files } = await check({ templates, sources, tsconfigs, everything: false, run })
    if (this.#closed) return
    watcher.add(files.filter((file) => !file.startsWith(`${options.root}/`)))
    // A syntax error is in the overlay already, and must stay there.
    if (!(await sources.someBroken())) this.#report(errors)
  }

  async #run(typescript: Installed, job: Job): Promise<Outcome> {
    if (this.#closed) throw new Error('the server has closed.')
    const url = new URL('../types/check/worker.js', import.meta.url)
    const worker = (this.#worker ??= new Worker(url, { workerData: typescript, execArgv: [] }))
    worker.postMessage(job)
    try {
      return (await once(worker, 'message'))[0]
    } catch (error) {
      this.#worker = undefined
      throw error
    } finally {
      worker.unref()
    }
  }

  #report(errors: TemplateError[]): void {
    const [before, now] = [this.#errors, errors].map((list) => list.map(withFrame).join('\n\n'))
    this.#errors = errors
    const { logger } = this.#server.config
    if (now !== before) {
      if (now) logger.error(now, { timestamp: true })
      else logger.info('No type errors in templates.', { timestamp: true })
    }
    if (before || now) this.#show()
  }

  #show(): void {
    const { hot } = this.#server.environments.client
    // An empty update clears the overlay. It also has to come before an error, or Vite's client takes
    // the next one for its first, and answers that with a reload if it finds an overlay.
    hot.send({ type: 'update', updates: [] })
    if (!this.#errors.length) return
    const log = toCombinedLog(this.#errors, this.#project.options.root)
    hot.send({ type: 'error', err: { ...log, stack: '', plugin: 'typed-mustache' } })
  }
}

function readsDeclarations({ config }: Tsconfig): boolean {
  const isMapped = config.contentMappers?.some((mapper) => mapper.package === PACKAGE_NAME)
  return !isMapped && config.compilerOptions?.allowArbitraryExtensions === true
}
