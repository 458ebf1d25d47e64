#!/usr/bin/env node
import { realpathSync, statSync } from 'node:fs'
import { posix } from 'node:path'
import { parseArgs } from 'node:util'
import { isFile } from '../../runtime/files/read.ts'
import { findRoot } from '../options/resolve.ts'
import { absolute } from '../paths.ts'
import { findTsconfig } from '../types/check/tsconfigs.ts'
import { checkCommand } from './check.ts'
import { typesCommand } from './types.ts'

const USAGE = `Usage: typed-mustache <command> [root] [options]

Commands
  check   Check the templates, and the TypeScript that imports them
  types   Write a declaration file beside each template
  lsp     Serve an editor over the Language Server Protocol

Options
  -p, --project <path>   The tsconfig to use. Default: the tsconfig.json nearest the root
  -w, --watch            With types: keep the declarations current
      --stdio            With lsp: talk over standard input and output
  -h, --help

The root defaults to the nearest folder with a mustache.config.json or a package.json,
from the tsconfig if one is given, and otherwise from here.
The exit code is 1 if check finds errors, and 2 if a command cannot run.`

try {
  process.exitCode = await main()
} catch (error) {
  console.error(`typed-mustache: ${(error as Error).message}`)
  process.exitCode = 2
}

function readArguments() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: {
        project: { type: 'string', short: 'p' },
        watch: { type: 'boolean', short: 'w', default: false },
        stdio: { type: 'boolean' },
        // VS Code's client adds this, and the server's library reads it.
        clientProcessId: { type: 'string' },
        help: { type: 'boolean', short: 'h' },
      },
    })
  } catch (error) {
    // Keep the first sentence of Node's message. The rest is advice that does not apply to this
    // command.
    throw usageError(`${(error as Error).message.split(/\.\s/)[0]}.`)
  }
}

function usageError(problem: string): Error {
  return new Error(`${problem}\n\n${USAGE}`)
}

async function main(): Promise<number> {
  const { values, positionals } = readArguments()
  const [command, folder, extra] = positionals
  if (values.help) {
    console.log(USAGE)
    return 0
  }
  if (command === 'lsp') {
    if (folder || values.project || values.watch)
      throw usageError('lsp takes only --stdio. It finds the project of each file that is opened.')
    const { serve } = await import('../editor/server.ts')
    serve()
    return 0
  }
  if (values.stdio) throw usageError('only lsp takes --stdio.')
  if (command !== 'check' && command !== 'types')
    throw usageError(command ? `there is no command "${command}".` : 'name a command.')
  if (extra) throw usageError(`expected one root, but found "${extra}" as well.`)
  if (command === 'check' && values.watch) throw usageError('only types takes --watch.')
  if (folder && !statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new Error(`"${folder}" is not a folder.`)

  const named = values.project === undefined ? undefined : namedTsconfig(values.project)
  const root = folder
    ? absolute(realpathSync(folder))
    : findRoot(named ? posix.dirname(named) : absolute('.'))
  const tsconfig = named ?? findTsconfig(root)
  return command === 'check'
    ? checkCommand(root, tsconfig)
    : typesCommand(root, tsconfig, values.watch)
}

function namedTsconfig(path: string): string {
  const found = [absolute(path), absolute(path, 'tsconfig.json')].find(isFile)
  if (!found) throw new Error(`there is no tsconfig at "${path}".`)
  return absolute(realpathSync(posix.dirname(found)), posix.basename(found))
}
