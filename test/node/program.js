import fs from 'node:fs'
import path from 'node:path'
import { onTestFinished } from 'vitest'
import { outputOf } from '../support/commands.js'
import { createProject, packageRoot } from '../support/project.js'

export const REGISTER = ['--import', 'vite-plugin-typed-mustache/register']

/** The Node that runs the tests, and those from `.ci/install`. A missing one has no `command`. */
export const NODES = [
  { version: parseInt(process.versions.node), command: process.execPath },
  ...[24, 26].map((version) => ({
    version,
    command: [path.join(packageRoot, `node_modules/.cache/node-${version}/bin/node`)].find(
      fs.existsSync,
    ),
  })),
].filter(({ version }, index, [own]) => !index || version !== own.version)

/**
 * A project whose `start()` runs app.js with /register, and gives all that it printed.
 * `failure()` does the same for a program that must fail.
 */
export function createProgram(command, files, options, packages) {
  const config = options && { 'mustache.config.json': JSON.stringify(options) }
  const project = createProject({ ...config, ...files }, packages)
  onTestFinished(project.remove)
  const start = (args = ['app.js'], folder = '.') =>
    outputOf(project.path(folder), command, [...REGISTER, ...args])
  const failure = (args) =>
    start(args).then(
      (output) => Promise.reject(new Error(`The program did not fail:\n${output}`)),
      (error) => error.message.replace(/^.* ended with 1:\n/, ''),
    )
  return { ...project, start, failure }
}

/** A script that prints what a template renders. */
export function printing(specifier, model = '{}') {
  return `import page from ${JSON.stringify(specifier)}\nprocess.stdout.write(page(${model}))\n`
}
