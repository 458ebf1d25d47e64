// What the user is told when templates get no language server.

import { commands, window, workspace, type LogOutputChannel, type Memento, type Uri } from 'vscode'
import { PACKAGE_NAME } from './installation.ts'

export const RESTART = 'typedMustache.restart'
const MUTED = 'notInstalledMuted'

export class Notices {
  readonly #log: LogOutputChannel
  readonly #workspaceState: Memento
  #hasToldNotInstalled = false

  constructor(log: LogOutputChannel, workspaceState: Memento) {
    this.#log = log
    this.#workspaceState = workspaceState
  }

  /** Shown once. It can be muted, since a project in another language may have templates too. */
  async notInstalled(template: Uri): Promise<void> {
    if (this.#hasToldNotInstalled || this.#workspaceState.get(MUTED)) return
    this.#hasToldNotInstalled = true
    const choice = await window.showWarningMessage(
      `${workspace.asRelativePath(template)} is not checked, because its project does not have ${PACKAGE_NAME}. ` +
        'Run "npm install", or add the package to the devDependencies.',
      'Try Again',
      'Not for This Workspace',
    )
    if (choice === 'Not for This Workspace') await this.#workspaceState.update(MUTED, true)
    if (choice !== 'Try Again') return
    this.#hasToldNotInstalled = false
    await commands.executeCommand(RESTART)
  }

  async cannotStart(): Promise<void> {
    const choice = await window.showErrorMessage(
      `The project's ${PACKAGE_NAME} could not start a language server. Update the package, or install it again.`,
      'Try Again',
      'Show Log',
    )
    if (choice === 'Try Again') await commands.executeCommand(RESTART)
    if (choice === 'Show Log') this.#log.show()
  }
}
