// `typed-mustache lsp --stdio`. Only that command imports this folder, so a build never loads it.

import { Console } from 'node:console'
import {
  CodeActionKind,
  createConnection,
  FileChangeType,
  TextDocumentSyncKind,
  type ServerCapabilities,
} from 'vscode-languageserver/node'
import { pathOfUri } from './documents.ts'
import {
  handleActions,
  handleCompletion,
  handleHover,
  handleNavigation,
  handleStructure,
} from './handlers.ts'
import { Publisher } from './publisher.ts'
import { Session } from './session.ts'

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  completionProvider: { triggerCharacters: [...'{#^/<>$!@.*"='], resolveProvider: true },
  hoverProvider: true,
  codeActionProvider: {
    codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite],
  },
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  linkedEditingRangeProvider: true,
}

export function serve(): void {
  // Standard output carries the protocol, and a project's Vite config may log.
  globalThis.console = new Console(process.stderr)
  const connection = createConnection(process.stdin, process.stdout)
  const session = new Session(connection)
  const publisher = new Publisher(session)
  const { documents, workspaces } = session

  function edited(uri?: string): void {
    for (const workspace of workspaces.values()) workspace.noteEdit()
    publisher.schedule(uri)
  }
  session.onDiskChange = () => publisher.schedule()
  // A script may import templates, whose declarations its workspace writes.
  documents.onDidOpen(({ document }) => {
    const path = documents.pathOf(document)
    if (path && !path.includes('/node_modules/')) session.workspaceOf(path)
  })
  documents.onDidChangeContent(({ document }) => edited(document.uri))
  documents.onDidClose(({ document: { uri } }) => {
    void connection.sendDiagnostics({ uri, diagnostics: [] })
    edited()
  })
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri, type } of changes) {
      const path = pathOfUri(uri)
      for (const workspace of path ? workspaces.values() : [])
        workspace.noteDiskChange(path!, type !== FileChangeType.Changed)
    }
  })

  handleCompletion(session)
  handleHover(session)
  handleActions(session)
  handleNavigation(session)
  handleStructure(session)
  connection.onInitialize(() => ({
    capabilities: CAPABILITIES,
    serverInfo: { name: 'typed-mustache' },
  }))
  connection.onShutdown(async () => {
    await Promise.all([...workspaces.values()].map((workspace) => workspace.close()))
  })
  documents.listen(connection)
  connection.listen()
}
