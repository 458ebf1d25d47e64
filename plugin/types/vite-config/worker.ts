// The process in which the project's own Vite reads one config file.

import { pathToFileURL } from 'node:url'
import { isMainThread, Worker, workerData } from 'node:worker_threads'
import type * as Vite from 'vite'
import type { Options } from '../../options/options.ts'

export interface Alias {
  find: string | RegExp
  replacement: string
}

export interface Resolved {
  root: string
  preserveSymlinks: boolean
  aliases: Alias[]
  /** The argument of each `mustache()` among the plugins. */
  arguments: Options[]
  /** The files that the config imports. */
  dependencies: string[]
}

export type Reply = { resolved: Resolved } | { failure: string }

export interface Request {
  file: string
  /** The path of Vite's entry point. */
  vite: string
  pluginName: string
  /** What to kill after `lifetime` milliseconds: this process, or its whole group. */
  isGroup: boolean
  lifetime: number
}

if (isMainThread) {
  const request: Request = JSON.parse(process.argv.pop()!)
  // The config must not take this process for one that its own parent has forked.
  const send = process.send!.bind(process)
  delete process.send
  new Worker(new URL(import.meta.url), { workerData: request }).unref()
  const fail = (error: unknown): boolean =>
    send({ failure: String((error as Error)?.message ?? error) } satisfies Reply)
  process.on('uncaughtException', fail)
  resolve(request)
    .then((resolved) => send({ resolved } satisfies Reply))
    .catch(fail)
} else {
  // The parent kills this process, unless it has been killed first. A timer on the main thread would
  // never fire in a config that loops.
  const { isGroup, lifetime }: Request = workerData
  setTimeout(() => process.kill(isGroup ? -process.pid : process.pid, 'SIGKILL'), lifetime)
}

async function resolve({ file, vite, pluginName }: Request): Promise<Resolved> {
  const { resolveConfig }: typeof Vite = await import(pathToFileURL(vite).href)
  const inline = { configFile: file, logLevel: 'silent' } as const
  const config = await resolveConfig(inline, 'build', 'production', 'production')
  const plugins = [config, ...Object.values(config.environments)].flatMap(({ plugins }) => plugins)
  return {
    root: config.root,
    preserveSymlinks: config.resolve.preserveSymlinks,
    aliases: config.resolve.alias
      .filter(({ replacement }) => typeof replacement === 'string')
      .map(({ find, replacement }) => ({ find, replacement })),
    arguments: plugins.flatMap((plugin) =>
      plugin?.name === pluginName ? (plugin.api?.options ?? []) : [],
    ),
    dependencies: config.configFileDependencies,
  }
}
