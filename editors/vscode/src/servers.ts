// One language server for each installed copy of the package. A monorepo may have several.

import { dirname } from 'node:path'
import { workspace, type LogOutputChannel, type TextDocument, type Uri } from 'vscode'
import type { LanguageClient } from 'vscode-languageclient/node'
import { createClient, LANGUAGES } from './client.ts'
import { findCommand, serverOf } from './installation.ts'
import type { Notices } from './notices.ts'

export class Servers {
  readonly #log: LogOutputChannel
  readonly #notices: Notices
  /** By the path of their command. A server that could not start gives `undefined`. */
  readonly #clients = new Map<string, Promise<LanguageClient | undefined>>()
  /** The command of each folder. It is kept until a restart, so that an open file stays with one server. */
  readonly #commands = new Map<string, string | undefined>()

  constructor(log: LogOutputChannel, notices: Notices) {
    this.#log = log
    this.#notices = notices
  }

  /** Starts the document's server, unless it is running. */
  serve({ uri, languageId }: TextDocument): void {
    if (uri.scheme !== 'file' || !LANGUAGES.includes(languageId)) return
    // Trust covers the workspace's folders, so a file from elsewhere must not make its program run.
    if (!workspace.isTrusted || !workspace.getWorkspaceFolder(uri))
      return this.#log.info(
        `${uri.fsPath} starts no server, since it is not in a trusted workspace.`,
      )
    const command = this.#commandOf(uri)
    if (command && !this.#clients.has(command)) this.#clients.set(command, this.#start(command))
    if (!command && languageId === 'mustache') void this.#notices.notInstalled(uri)
  }

  async restart(): Promise<void> {
    await this.stop()
    for (const document of workspace.textDocuments) this.serve(document)
  }

  async stop(): Promise<void> {
    const clients = [...this.#clients.values()]
    this.#clients.clear()
    this.#commands.clear()
    await Promise.allSettled(clients.map(async (client) => (await client)?.dispose()))
  }

  #commandOf({ fsPath }: Uri): string | undefined {
    const folder = dirname(fsPath)
    if (!this.#commands.has(folder)) this.#commands.set(folder, findCommand(folder))
    return this.#commands.get(folder)
  }

  async #start(command: string): Promise<LanguageClient | undefined> {
    this.#log.info(`Starting ${command}`)
    try {
      const client = createClient(
        await serverOf(command),
        (uri) => this.#commandOf(uri) === command,
        this.#log,
      )
      await client.start()
      return client
    } catch (error) {
      this.#log.error((error as Error).message)
      void this.#notices.cannotStart()
      return undefined
    }
  }
}
