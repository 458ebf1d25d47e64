import { spawn } from 'node:child_process'
import { once } from 'node:events'
import path from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { createMessageConnection } from 'vscode-jsonrpc/node'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { CURSOR } from './lsp.js'
import { CLI } from './typescript.js'

/** An editor on `project`, served by the real `typed-mustache lsp`. */
export async function startEditor(project, { nodeOptions = [] } = {}) {
  const server = spawn(process.execPath, [...nodeOptions, CLI, 'lsp', '--stdio'], {
    cwd: project.root,
    stdio: ['pipe', 'pipe', 'inherit'],
  })
  const connection = createMessageConnection(server.stdout, server.stdin)
  const buffers = new Map()
  const published = new Map()
  const waiting = new Set()
  const messages = []
  let version = 0

  const uriOf = (file) =>
    file.startsWith('untitled:') ? file : pathToFileURL(project.path(file)).href
  const fileOf = (uri) =>
    uri.startsWith('file:')
      ? path.relative(project.root, fileURLToPath(uri)).replaceAll('\\', '/')
      : uri
  // An editor keeps the byte-order mark out of its buffer.
  const documentOf = (file) =>
    buffers.get(file) ?? TextDocument.create('', '', 0, project.read(file).replace(/^\ufeff/, ''))
  const ask = (method, { file, position }, params) =>
    connection.sendRequest(method.includes('/') ? method : `textDocument/${method}`, {
      textDocument: { uri: uriOf(file) },
      position,
      ...params,
    })
  const show = ({ uri, range }) =>
    `${fileOf(uri)}:${range.start.line + 1} ${documentOf(fileOf(uri)).getText(range)}`.trim()
  const applied = (edit) =>
    Object.fromEntries(
      Object.entries(edit?.changes ?? {}).map(([uri, edits]) => [
        fileOf(uri),
        TextDocument.applyEdits(documentOf(fileOf(uri)), edits),
      ]),
    )

  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    published.set(fileOf(params.uri), params)
    for (const wake of waiting) wake()
    waiting.clear()
  })
  connection.onNotification('window/showMessage', ({ message }) => messages.push(message))
  connection.listen()
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: uriOf('.'),
    capabilities: {},
  })
  await connection.sendNotification('initialized', {})

  /** The diagnostics of the file's present text, once they have come. */
  async function diagnostics(file) {
    while (published.get(file)?.version !== buffers.get(file).version)
      await new Promise((resolve) => waiting.add(resolve))
    return published.get(file).diagnostics
  }

  return {
    pid: server.pid,
    messages,
    ask,
    applied,
    diagnostics,

    /** Opens a file, or replaces its text without saving. Gives the place of the cursor. */
    type(file, marked = documentOf(file).getText()) {
      const text = marked.replace(CURSOR, '')
      const textDocument = { uri: uriOf(file), version: ++version }
      if (buffers.has(file)) {
        connection.sendNotification('textDocument/didChange', {
          textDocument,
          contentChanges: [{ text }],
        })
      } else {
        const languageId = file.endsWith('.ts') ? 'typescript' : 'mustache'
        connection.sendNotification('textDocument/didOpen', {
          textDocument: { ...textDocument, languageId, text },
        })
      }
      buffers.set(file, TextDocument.create('', '', version, text))
      return { file, position: buffers.get(file).positionAt(marked.indexOf(CURSOR)) }
    },

    /** Closes every file without saving it. */
    discard() {
      for (const file of buffers.keys())
        connection.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(file) } })
      buffers.clear()
    },

    /** Each as `underlined text: message`, with the message's first line. */
    async problems(file) {
      const found = await diagnostics(file)
      return found.map(
        ({ range, message }) => `${documentOf(file).getText(range)}: ${message.split('\n')[0]}`,
      )
    },

    async hover(at) {
      const hover = await ask('hover', at)
      return (
        hover && { under: documentOf(at.file).getText(hover.range), text: hover.contents.value }
      )
    },

    /** By label, the cursor's line once that completion is accepted. */
    async completions(at) {
      const list = await ask('completion', at)
      const accept = ({ textEdit }) =>
        TextDocument.applyEdits(documentOf(at.file), [textEdit]).split(/\r?\n/)[at.position.line]
      return Object.fromEntries(
        (list?.items ?? list ?? []).map((item) => [item.label, accept(item)]),
      )
    },

    resolve: (item) => connection.sendRequest('completionItem/resolve', item),

    /** Each as `file:line text`. */
    definitions: async (at) => ((await ask('definition', at)) ?? []).map(show),
    references: async (at, includeDeclaration = true) =>
      ((await ask('references', at, { context: { includeDeclaration } })) ?? []).map(show).sort(),

    /** The new text of each file that a rename would change. */
    rename: async (at, newName, method = 'rename') => applied(await ask(method, at, { newName })),

    /** By title, the new text of each file that an action would change. */
    async actions(at) {
      const range = { start: at.position, end: at.position }
      const actions = await ask('codeAction', at, {
        range,
        context: { diagnostics: await diagnostics(at.file) },
      })
      return Object.fromEntries(actions.map(({ title, edit }) => [title, applied(edit)]))
    },

    async close() {
      const closed = once(server, 'close')
      await connection.sendRequest('shutdown')
      await connection.sendNotification('exit')
      const [status] = await closed
      connection.dispose()
      return status
    },
  }
}
