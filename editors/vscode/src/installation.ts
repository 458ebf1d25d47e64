// Finds the copy of the package that a project has installed.

import { execFile } from 'node:child_process'
import { readFileSync, realpathSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import type { Executable } from 'vscode-languageclient/node'

export const PACKAGE_NAME = 'vite-plugin-typed-mustache'

/**
 * The real path of the `typed-mustache` command that serves `folder`. This walks the folders itself,
 * because `require.resolve` would go on giving its first answer after an install.
 */
export function findCommand(folder: string): string | undefined {
  // The second case is the package's own repository.
  const command = commandIn(join(folder, 'node_modules', PACKAGE_NAME)) ?? commandIn(folder)
  return command ?? (dirname(folder) === folder ? undefined : findCommand(dirname(folder)))
}

function commandIn(folder: string): string | undefined {
  try {
    const { name, bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
    return name === PACKAGE_NAME ? join(realpathSync(folder), bin['typed-mustache']) : undefined
  } catch {
    return undefined
  }
}

/** The command runs on VS Code's own Node, so it does not matter what is on the PATH. */
const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' }

/** Rejects if the command cannot run, or is from a release without a language server. */
export async function serverOf(command: string): Promise<Executable> {
  const help = await promisify(execFile)(process.execPath, [command, '--help'], { env })
  if (!/^\s+lsp\b/m.test(help.stdout)) throw new Error(`${command} has no "lsp" command.`)
  return { command: process.execPath, args: [command, 'lsp', '--stdio'], options: { env } }
}
