import type { HotPayload, ViteDevServer } from 'vite'
import { isFile } from '../../runtime/files/read.ts'
import { bundlerResolver } from '../bundler/resolver.ts'
import { PLUGIN_NAME } from '../package-files.ts'
import type { Project } from '../bundler/project.ts'
import { forOverlay, toCombinedLog } from '../bundler/report.ts'
import { coalesce } from '../types/coalesce.ts'
import { absolute } from '../paths.ts'
import { BackgroundTypeScript } from '../types/check/background.ts'
import { check, type Report } from '../types/check/check.ts'
import { findTsconfig, readTsconfigs } from '../types/check/tsconfigs.ts'
import {
  isDeclaration,
  isGenerated,
  readsDeclarations,
  syncDeclarations,
} from '../types/declarations.ts'
import { withFrame } from '../diagnostics/format.ts'
import { cannotCheck } from '../diagnostics/type-errors.ts'
import { findTemplates } from '../types/find-templates.ts'
import { isInUse, modulesOf } from './module-graph.ts'
import { renewNuxtOverlay } from './nuxt.ts'

type Findings = Omit<Report, 'projections'>

const NOTHING: Findings = { errors: [], broken: [], files: [] }

/** Keeps declarations and type errors current under the dev server. Hot updates never wait for it. */
export class TypeWatcher {
  /** Asks for a check of the templates that are in use. */
  readonly schedule: () => void
  readonly #server: ViteDevServer
  readonly #project: Project
  readonly #typescript = new BackgroundTypeScript()
  #report: Findings = NOTHING
  #failure: string | undefined
  #templatesChanged = true
  #watchesRoot: boolean
  #closed = false

  constructor(server: ViteDevServer, project: Project) {
    this.#server = server
    this.#project = project
    this.#watchesRoot = !server.environments.client.config.isBundled
    this.schedule = coalesce(
      () => this.#update(),
      (error) => this.#fail(error),
    )
    server.watcher.on('all', (event, file) => this.#notice(event, absolute(file)))
    const { client } = server.environments
    client.hot.on('vite:client:connect', (_, page) => {
      if (this.#report.errors.length && !this.#isOverlayTaken()) page.send(this.#overlay())
    })
    // Wrap the environment's `close`, because a restart does not call `server.close`. A plugin hook
    // would not do: during a restart one plugin serves two servers, and no hook says which has closed.
    const close = client.close.bind(client)
    client.close = async () => {
      this.#closed = true
      await Promise.all([this.#typescript.close(), close()])
    }
    this.schedule()
  }

  #notice(event: string, path: string): void {
    if (event !== 'unlink' && isGenerated(path)) return
    const shapesDeclarations =
      this.#project.options.isTemplate(path) || isDeclaration(path) || /\.(json|d\.ts)$/.test(path)
    this.#templatesChanged ||= shapesDeclarations
    const { errors, files } = this.#report
    // Any update clears the overlay, so an error that remains has to be shown again.
    if (shapesDeclarations || /\.[cm]?[jt]sx?$/.test(path) || errors.length || files.includes(path))
      this.schedule()
  }

  async #update(): Promise<void> {
    if (this.#closed) return
    const project = this.#project
    const { options, memory } = project
    const { environments, config, watcher } = this.#server
    const { pluginContainer } = environments.client
    const graph = project.graphOf({ environment: environments.client })
    const resolver = bundlerResolver(
      (id, importer) => pluginContainer.resolveId(id, importer),
      options,
    )
    const tsconfigs = readTsconfigs(findTsconfig(options.root))

    const declares = tsconfigs.some(readsDeclarations)
    if (declares) this.#watchRoot()
    if (declares && this.#templatesChanged) {
      this.#templatesChanged = false
      // A declaration in the public folder would be deployed.
      const outputs = [config.build.outDir, config.publicDir]
      await syncDeclarations(findTemplates(options, tsconfigs, outputs), graph, resolver).catch(
        ({ message }) => config.logger.error(`Cannot write a template's declaration: ${message}`),
      )
    }

    const templates = options.check ? [...memory.typed] : []
    const typescript =
      templates.length && project.findTypeScript((message) => config.logger.warn(message))
    const report = typescript
      ? await check({
          templates,
          graph,
          resolver,
          tsconfigs,
          everything: false,
          run: (job) => this.#typescript.run(typescript, job),
        })
      : NOTHING
    if (this.#closed) return
    this.#failure = undefined
    const { isBundled } = environments.client.config
    watcher.add(report.files.filter((file) => isBundled || !file.startsWith(`${options.root}/`)))
    const { errors, broken, files } = report
    this.#publish({ errors, broken, files })
  }

  /** Under `bundledDev`, the server does not watch the root, where a new template may appear. */
  #watchRoot(): void {
    if (this.#watchesRoot) return
    this.#watchesRoot = true
    this.#server.watcher.add(this.#project.options.root)
  }

  /** Every save tries again, so a cause that lasts is logged only once. */
  #fail(error: Error): void {
    if (this.#closed || !this.#project.options.check || error.message === this.#failure) return
    this.#failure = error.message
    this.#server.config.logger.error(cannotCheck(error), { timestamp: true })
  }

  #publish(report: Findings): void {
    const [before, now] = [this.#report, report].map(({ errors }) =>
      errors.map(withFrame).join('\n\n'),
    )
    const [shown] = this.#report.errors
    this.#report = report
    if (shown && !now)
      renewNuxtOverlay(this.#server, absolute(this.#project.options.root, shown.file))
    const { config, ws } = this.#server
    if (now !== before) {
      if (now) config.logger.error(now, { timestamp: true })
      else if (!report.broken.length)
        config.logger.info('No type errors in templates.', { timestamp: true })
    }
    // With no page open, Vite would keep the error for the next one, even after its fix.
    if (!(before || now) || !ws.clients.size || this.#isOverlayTaken()) return
    // An empty update clears the overlay. Send one before an error too: Vite's client reloads the page
    // if an overlay is open at its first update. Send none while a template has a syntax error,
    // because a page that could not start needs that reload. A page that has just connected gets
    // none either, since it would reload without end.
    if (!report.broken.length) ws.send({ type: 'update', updates: [] })
    if (report.broken.length || report.errors.length) ws.send(this.#overlay())
  }

  /** Whether the overlay shows a template that fails to load. A type error must not replace that. */
  #isOverlayTaken(): boolean {
    const { moduleGraph, config } = this.#server.environments.client
    const isLoaded = (path: string): boolean =>
      isFile(path) && (config.isBundled || modulesOf(moduleGraph, path).some(isInUse))
    return this.#project.failures.paths.some(isLoaded)
  }

  #overlay(): HotPayload {
    const { broken, errors } = this.#report
    const log = toCombinedLog([...broken, ...errors], this.#project.options.root)
    const err = forOverlay(log, this.#server.environments.client)
    return { type: 'error', err: { ...err, stack: '', plugin: PLUGIN_NAME } }
  }
}
