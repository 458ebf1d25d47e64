// What the handlers share: the open documents, a workspace for each root, and the way back to the protocol.

import {
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type Connection,
  type Location,
  type TextDocumentPositionParams,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { Documents, rangeOf } from './documents.ts'
import type { Edit } from './features/fixes.ts'
import type { ProjectState } from './project-state.ts'
import type { FileSpan } from './typescript/service.ts'
import { rootOf, Workspace, type Current } from './workspace.ts'

export class Session {
  readonly connection: Connection
  readonly documents: Documents = new Documents()
  readonly workspaces: Map<string, Workspace> = new Map()
  /** Called when something on disk may have changed the diagnostics. */
  onDiskChange: () => void = () => {}
  #lastTold = ''

  constructor(connection: Connection) {
    this.connection = connection
  }

  workspaceOf(path: string): Workspace {
    const root = rootOf(path)
    if (!this.workspaces.has(root)) {
      const host = {
        documents: this.documents,
        onChange: () => this.onDiskChange(),
        tell: (text: string) => this.tell(text),
      }
      this.workspaces.set(root, new Workspace(root, host))
    }
    return this.workspaces.get(root)!
  }

  /** Shows a message, unless it is the one that was shown last. */
  tell(message: string): void {
    if (message === this.#lastTold) return
    this.#lastTold = message
    void this.connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message,
    })
  }

  /** Answers a request about a position. If the project cannot be read, the user is told and the answer is empty. */
  async at<Result>(
    { textDocument, position }: TextDocumentPositionParams,
    answer: (current: Current, path: string, offset: number) => Promise<Result | undefined>,
  ): Promise<Result | null> {
    const document = this.documents.get(textDocument.uri)
    const path = document && this.documents.pathOf(document)
    if (!path) return null
    const offset = document.offsetAt(position)
    try {
      return (await this.workspaceOf(path).run((current) => answer(current, path, offset))) ?? null
    } catch (error) {
      if (error instanceof ResponseError) throw error
      this.tell((error as Error).message)
      return null
    }
  }

  locations(state: ProjectState, spans: readonly FileSpan[]): Location[] {
    const files = new Map<string, TextDocument>()
    return spans.map((span) => {
      const { file } = span
      if (!files.has(file))
        files.set(file, TextDocument.create(this.documents.uriOf(file), '', 0, state.textOf(file)))
      return { uri: files.get(file)!.uri, range: rangeOf(files.get(file)!, span) }
    })
  }

  workspaceEdit(state: ProjectState, edits: readonly Edit[]): WorkspaceEdit {
    const changes: Record<string, TextEdit[]> = {}
    for (const [index, { uri, range }] of this.locations(state, edits).entries())
      (changes[uri] ??= []).push({ range, newText: edits[index]!.text })
    return { changes }
  }
}
