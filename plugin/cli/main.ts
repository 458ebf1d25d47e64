#!/usr/bin/env node
import { realpathSync, statSync } from 'node:fs'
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

Options
  -p, --project <path>   The tsconfig to use. Default: the nearest tsconfig.json
  -w, --watch            With types: keep the declarations current
  -h, --help

The root is the nearest folder with a mustache.config.json or a package.json.`

try {
  process.exitCode = await main()
} catch (error) {
  console.error(`typed-mustache: ${(error as Error).message}`)
  process.exitCode = 1
}

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      project: { type: 'string', short: 'p' },
      watch: { type: 'boolean', short: 'w', default: false },
      help: { type: 'boolean', short: 'h' },
    },
  })
  const [command, folder, extra] = positionals
  if (values.help) {
    console.log(USAGE)
    return 0
  }
  if (extra || !(command === 'types' || (command === 'check' && !values.watch))) {
    throw new Error(`cannot run "${process.argv.slice(2).join(' ')}".\n\n${USAGE}`)
  }
  if (folder && !statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new Error(`"${folder}" is not a folder.`)

  const root = folder ? absolute(realpathSync(folder)) : findRoot(absolute('.'))
  const tsconfig = values.project ? namedTsconfig(values.project) : findTsconfig(root)
  return command === 'check'
    ? checkCommand(root, tsconfig)
    : typesCommand(root, tsconfig, values.watch)
}

function namedTsconfig(path: string): string {
  const found = [absolute(path), absolute(path, 'tsconfig.json')].find(isFile)
  if (!found) throw new Error(`there is no tsconfig at "${path}".`)
  return found
}
