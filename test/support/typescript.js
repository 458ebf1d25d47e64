import { spawn } from 'node:child_process'
import { once } from 'node:events'
import path from 'node:path'
import { text } from 'node:stream/consumers'
import { packageRoot } from './project.js'

/** Each supported version, by its name in our node_modules. */
export const TYPESCRIPTS = {
  5.9: 'typescript-5',
  6: 'typescript-6',
  '7.0': 'typescript-7.0',
  7.1: 'typescript',
}

export const CLI = path.join(packageRoot, 'dist/plugin/cli/main.js')
export const TSC = 'node_modules/typescript/bin/tsc'
export const MAPPER = { contentMappers: [{ package: 'vite-plugin-typed-mustache' }] }

/** A tsconfig with the strictest flags that users set. */
export function tsconfig(compilerOptions = {}, rest = {}) {
  return JSON.stringify({
    compilerOptions: {
      target: 'es2022',
      lib: ['es2022'],
      module: 'nodenext',
      types: [],
      noEmit: true,
      strict: true,
      noUnusedLocals: true,
      noUnusedParameters: true,
      noUncheckedIndexedAccess: true,
      exactOptionalPropertyTypes: true,
      noPropertyAccessFromIndexSignature: true,
      verbatimModuleSyntax: true,
      ...compilerOptions,
    },
    ...rest,
  })
}

/** Runs a Node program to its end, whatever its exit code. Gives `{ status, output }`. */
export async function exec(project, ...args) {
  const child = spawn(process.execPath, args, { cwd: project.root })
  const [[status], out, err] = await Promise.all([
    once(child, 'close'),
    text(child.stdout),
    text(child.stderr),
  ])
  return { status, output: out + err }
}

/** The errors that `typed-mustache check` or `tsc` printed: `{ file, position, code, text }`. */
export function errorsIn(output) {
  const HEAD = /^(\S.*?)(?::(\d+):(\d+) {2}|\((\d+),(\d+)\): error )(\w+):/
  return output.split(/\n(?=\S)/).flatMap((block) => {
    const [, file, ...rest] = HEAD.exec(block) ?? []
    if (!file) return []
    return [
      { file, position: rest.slice(0, 4).filter(Boolean).join(':'), code: rest[4], text: block },
    ]
  })
}
