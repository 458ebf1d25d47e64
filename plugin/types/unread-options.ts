// Where the argument of `mustache()` is unknown, an error that the build may not have says so.

import { readdirSync, readFileSync } from 'node:fs'
import { isFile } from '../../runtime/files/read.ts'
import type { TemplateError } from '../diagnostics/catalogue.ts'
import type { Options } from '../options/options.ts'
import { absolute, fromRoot } from '../paths.ts'
import type { ViteConfig } from './vite-config/configs.ts'

export interface Unread {
  /** Ends the sentence "… were not read, because". */
  reason: string
  /** The text of the config that was not read, if there is one. */
  source: string
}

/** These errors are about a file or a glob. An alias, or one of several options, may prevent each. */
const NOT_FOUND = ['partial_not_found', 'module_not_found', 'dynamic_partials_undeclared']

/** The options that may prevent each type error. */
const PREVENTED_BY: Record<string, (keyof Options)[]> = {
  name_unknown: ['helpers'],
  partial_model_unmet: ['helpers'],
  value_unprintable: ['formatter'],
  function_mismatched: ['lambdas', 'transforms'],
  lambda_undeclared: ['lambdas', 'transforms'],
}

const OTHER_CONFIG = /^(astro|nuxt|rollup|rolldown|tsdown)\.config\.[cm]?[jt]s$/

export const UNREAD_BY_MAPPER: Unread = {
  reason: "TypeScript's content mapper does not run a Vite config.",
  source: '',
}

/** Why a folder's options come from its config file alone. Files are named from `root`. */
export function whyUnread(folder: string, vite: ViteConfig | undefined, root: string): Unread {
  const other = readdirSync(folder).find((name) => OTHER_CONFIG.test(name))
  const file = vite?.file ?? (other && absolute(folder, other))
  if (!file || !isFile(file)) return { reason: 'no Vite config was found.', source: '' }
  const problem = vite ? (vite.problem ?? 'has another root.') : 'is not a Vite config.'
  return { reason: `${fromRoot(root, file)} ${problem}`, source: readFileSync(file, 'utf8') }
}

export function describeUnread({ reason }: Pick<Unread, 'reason'>): string {
  return `The argument of mustache() and the bundler's aliases were not read, because ${reason}`
}

/** The error, with two more lines if it may follow from options that were not read. */
export function noteUnread(error: TemplateError, unread: Unread | undefined): TemplateError {
  if (!unread || !(NOT_FOUND.includes(error.code) || mayPass(unread, PREVENTED_BY[error.code])))
    return error
  const advice = `If the build has no such error, put the options in mustache.config.json and the aliases in the tsconfig's "paths".`
  const message = [error.message, describeUnread(unread), advice].join('\n  ')
  return Object.assign(new Error(message), error, { message })
}

/** Most unknown names are typos. So the config has to name the option, or take its options from elsewhere. */
function mayPass({ source }: Unread, options: readonly string[] = []): boolean {
  const isOpaque = /mustache\(\s*([\w$]|\{[^}]*\.\.\.)/.test(source)
  return options.some((option) => isOpaque || source.includes(option))
}
