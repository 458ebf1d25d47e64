// What a Vite config says of the templates, kept until the config changes.

import { readFileSync, statSync } from 'node:fs'
import { posix } from 'node:path'
import { isDeepStrictEqual, stripVTControlCharacters } from 'node:util'
import { isFile } from '../../../runtime/files/read.ts'
import { modulePaths } from '../../graph/resolve-module.ts'
import type { Options } from '../../options/options.ts'
import { absolute } from '../../paths.ts'
import { runViteConfig } from './run.ts'
import type { Reply, Resolved } from './worker.ts'

/** In the order in which Vite looks for them. */
export const VITE_CONFIGS: string[] = ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts'].map(
  (extension) => `vite.config.${extension}`,
)

/** An install may bring Vite, or a package that the config imports. */
const MANIFESTS = ['package.json', 'package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock']

export interface Build extends Pick<Resolved, 'root' | 'preserveSymlinks' | 'aliases'> {
  argument: Options
}

export interface ViteConfig {
  file: string
  /** A change to one of these files may change the rest. */
  inputs: string[]
  /** Absent if the config does not give one argument of `mustache()`. */
  build?: Build
  /** Why there is no `build`, as the rest of a sentence that starts with the file's name. */
  problem?: string
  /** Whether the problem is a fault. A config may well have no `mustache()`. */
  isBroken?: boolean
}

export function viteConfigIn(folder: string): string | undefined {
  return VITE_CONFIGS.map((name) => absolute(folder, name)).find(isFile)
}

/** The nearest config in `folder`, or above it in the same package. */
export function viteConfigAround(folder: string): string | undefined {
  const parent = absolute(folder, '..')
  if (isFile(`${folder}/package.json`)) return viteConfigIn(folder)
  return parent === folder ? undefined : (viteConfigIn(folder) ?? viteConfigAround(parent))
}

export class ViteConfigs {
  readonly #known = new Map<string, { config: ViteConfig; startedAt: number; present: string[] }>()

  async read(file: string): Promise<ViteConfig> {
    const known = this.#known.get(file)
    const isCurrent = known?.config.inputs.every((path) => {
      const changedAt = statSync(path, { throwIfNoEntry: false })?.ctimeMs
      return changedAt === undefined ? !known.present.includes(path) : changedAt < known.startedAt
    })
    if (isCurrent) return known!.config

    const startedAt = Date.now()
    const reply = await runViteConfig(file)
    const imported = 'resolved' in reply ? reply.resolved.dependencies : guessImports(file)
    const manifests = MANIFESTS.map((name) => absolute(file, '..', name))
    const config = { file, inputs: [file, ...imported, ...manifests], ...interpret(reply) }
    this.#known.set(file, { config, startedAt, present: config.inputs.filter(isFile) })
    return config
  }
}

function interpret(reply: Reply): Pick<ViteConfig, 'build' | 'problem' | 'isBroken'> {
  if ('failure' in reply) return { problem: `failed: ${brief(reply.failure)}`, isBroken: true }
  const { root, preserveSymlinks, aliases } = reply.resolved
  const [argument, ...others] = reply.resolved.arguments
  if (!argument) return { problem: 'has no mustache() among the plugins of a build.' }
  if (others.some((other) => !isDeepStrictEqual(other, argument)))
    return { problem: 'has several mustache() plugins, with different options.' }
  return { build: { root, preserveSymlinks, aliases, argument } }
}

/** One line. A bundler's message opens with a count of its errors, and ends with a frame. */
function brief(message: string): string {
  const lines = stripVTControlCharacters(message).split('\n')
  const [cause = 'it gave no reason', place = ''] = lines
    .map((line) => line.trim())
    .filter((line) => line && !line.startsWith('Build failed with'))
  const [, position] = /^╭─\[ (.+) \]$/.exec(place) ?? []
  const line = position ? `${cause.replace(/\.$/, '')}, at ${position}` : cause
  return /[.?!]$/.test(line) ? line : `${line}.`
}

/** Vite does not say what a config that has failed imports. Mending one of those files must count too. */
function guessImports(file: string): string[] {
  const found = new Set([file])
  for (const path of found) {
    const text = isFile(path) ? readFileSync(path, 'utf8') : ''
    for (const [, name] of text.matchAll(/\b(?:from|import|require)[\s(]*['"](\.\.?\/[^'"\n]+)/g)) {
      const candidates = modulePaths(absolute(posix.dirname(path), name!))
      const existing = candidates.find(isFile)
      for (const one of existing ? [existing] : candidates) found.add(one)
    }
  }
  return [...found]
}
