import { posix } from 'node:path'
import { fileURLToPath } from 'node:url'
import { absolute } from './paths.ts'

export const PACKAGE_NAME = 'vite-plugin-typed-mustache'
export const PLUGIN_NAME = 'typed-mustache'

/** The path of a built file in `runtime/`. */
export function runtimeFile(name: string): string {
  return absolute(fileURLToPath(new URL(`../runtime/${name}.js`, import.meta.url)))
}

/** The path of a built file in `plugin/`. Other modules are bundled, so they cannot use their own URL to find one. */
export function pluginFile(name: string): string {
  return absolute(fileURLToPath(new URL(`./${name}.js`, import.meta.url)))
}

const RUNTIME_FOLDER = posix.dirname(runtimeFile('index'))

/** Matches the id of each file in `runtime/`, with either kind of slash. */
export const RUNTIME_FILE: RegExp = new RegExp(
  `^${RUNTIME_FOLDER.replace(/[$()*+.?[\]^{|}]/g, '\\$&')}/`.replaceAll('/', '[\\\\/]'),
)

const ENTRY_POINTS: Record<string, string> = {
  runtime: 'index',
  dom: 'dom/index',
  server: 'server/index',
  registry: 'registry/index',
  rest: 'rest/index',
}

export const ENTRY_POINT: RegExp = new RegExp(
  `^${PACKAGE_NAME}/(${Object.keys(ENTRY_POINTS).join('|')})$`,
)

/** The file behind one of this package's entry points. Plain Rollup cannot find it alone. */
export function resolveEntryPoint(specifier: string): string | undefined {
  const name = ENTRY_POINT.exec(specifier)?.[1]
  return name && runtimeFile(ENTRY_POINTS[name]!)
}
