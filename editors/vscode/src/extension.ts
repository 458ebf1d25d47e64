// The extension only starts the project's own language server. The features are in plugin/editor/.

import { commands, window, workspace, type ExtensionContext } from 'vscode'
import { Notices, RESTART } from './notices.ts'
import { Servers } from './servers.ts'

const LOCK_FILES = '**/{package-lock.json,pnpm-lock.yaml,yarn.lock,bun.lock,bun.lockb}'
/** A package manager may write its lock file shortly before the last of the packages. */
const INSTALL_PAUSE_MS = 1000

let servers: Servers | undefined

export function activate({ subscriptions, workspaceState }: ExtensionContext): void {
  const log = window.createOutputChannel('Typed Mustache', { log: true })
  servers = new Servers(log, new Notices(log, workspaceState))
  const restart = (): Promise<void> | undefined => servers?.restart()

  let timer: NodeJS.Timeout | undefined
  function restartAfterInstall(): void {
    clearTimeout(timer)
    timer = setTimeout(restart, INSTALL_PAUSE_MS)
  }
  const lockFiles = workspace.createFileSystemWatcher(LOCK_FILES)

  subscriptions.push(
    log,
    lockFiles,
    lockFiles.onDidCreate(restartAfterInstall),
    lockFiles.onDidChange(restartAfterInstall),
    commands.registerCommand(RESTART, restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidOpenTextDocument((document) => servers?.serve(document)),
  )
  void restart()
}

export async function deactivate(): Promise<void> {
  const running = servers
  servers = undefined
  await running?.stop()
}
