import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import picomatch from 'picomatch'
import { createMessageConnection } from 'vscode-jsonrpc/node'
import { TSC } from './typescript.js'

/** Marks the cursor in the text given to `type`. */
export const CURSOR = '‸'

/** An editor on `project`, served by the real `tsc --lsp`. */
export async function openEditor(project) {
  const server = spawn(process.execPath, [TSC, '--lsp', '--stdio'], {
    cwd: project.root,
    stdio: ['pipe', 'pipe', 'ignore'],
  })
  const connection = createMessageConnection(server.stdout, server.stdin)
  const buffers = new Map()
  const watchers = new Map()
  let version = 0

  const uriOf = (file) => pathToFileURL(project.path(file)).href
  const fileOf = (uri) => path.relative(project.root, fileURLToPath(uri)).replaceAll('\\', '/')
  const notify = (method, params) => connection.sendNotification(method, params)
  const ask = (method, file, params) =>
    connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: uriOf(file) },
      ...params,
    })
  // An editor keeps the byte-order mark out of its buffer.
  const textOf = (file) => buffers.get(file) ?? project.read(file).replace(/^\ufeff/, '')
  const excerpt = (file, { start, end }) =>
    textOf(file).slice(offsetOf(textOf(file), start), offsetOf(textOf(file), end))

  connection.onRequest('client/registerCapability', ({ registrations }) => {
    for (const { id, registerOptions } of registrations)
      if (registerOptions?.watchers) watchers.set(id, registerOptions.watchers)
    return null
  })
  connection.onRequest('client/unregisterCapability', ({ unregisterations }) => {
    for (const { id } of unregisterations) watchers.delete(id)
    return null
  })
  connection.onRequest(() => null)
  connection.listen()
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: uriOf('.'),
    initializationOptions: { runExternalCode: true },
    capabilities: {
      workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
      textDocument: { definition: { linkSupport: true } },
    },
  })
  await notify('initialized', {})

  return {
    /** Opens a file, or replaces its text without saving. Gives the place of the cursor. */
    type(file, marked = textOf(file)) {
      const text = marked.replace(CURSOR, '')
      const textDocument = { uri: uriOf(file), version: ++version }
      if (buffers.has(file)) {
        notify('textDocument/didChange', { textDocument, contentChanges: [{ text }] })
      } else {
        const languageId = file.endsWith('.ts') ? 'typescript' : 'mustache'
        notify('textDocument/didOpen', { textDocument: { ...textDocument, languageId, text } })
      }
      buffers.set(file, text)
      const above = marked.split(CURSOR)[0].split('\n')
      return { file, position: { line: above.length - 1, character: above.at(-1).length } }
    },

    /** Writes a file, or deletes it for `null`. The server hears only of what it asked to watch. */
    save(file, text) {
      const target = project.path(file)
      const type = text === null ? 3 : fs.existsSync(target) ? 2 : 1
      if (text === null) fs.rmSync(target)
      else project.write({ [file]: text })
      const globs = [...watchers.values()].flat().map(({ globPattern }) => globPattern)
      if (picomatch.isMatch(target, globs, { dot: true, windows: true }))
        notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(file), type }] })
    },

    /** Each error in a file: the text that it underlines, and what it says. */
    async errors(file) {
      const { items } = await ask('diagnostic', file)
      return items.map(({ range, message }) => ({ under: excerpt(file, range), message }))
    },

    async hover({ file, position }) {
      const hover = await ask('hover', file, { position })
      return hover && { under: excerpt(file, hover.range), text: hover.contents.value }
    },

    /** By label, the text that the file has once that completion is accepted. */
    async completions({ file, position }, context = { triggerKind: 1 }) {
      const list = await ask('completion', file, { position, context })
      const text = textOf(file)
      const typed = /[\p{L}\p{N}_$]*$/u.exec(text.slice(0, offsetOf(text, position)))[0]
      const word = {
        start: { ...position, character: position.character - typed.length },
        end: position,
      }
      return Object.fromEntries(
        (list?.items ?? []).map(({ label, insertText = label, textEdit }) => [
          label,
          applyEdits(text, [textEdit ?? { range: word, newText: insertText }]),
        ]),
      )
    },

    /** Each as `file:line text`. */
    async definitions({ file, position }) {
      const links = (await ask('definition', file, { position })) ?? []
      return links.map(({ targetUri, targetSelectionRange: range }) =>
        `${fileOf(targetUri)}:${range.start.line + 1} ${excerpt(fileOf(targetUri), range)}`.trim(),
      )
    },

    /** The new text of each file that a rename would change. */
    async rename({ file, position }, newName) {
      const edit = await ask('rename', file, { position, newName })
      return Object.fromEntries(
        Object.entries(edit?.changes ?? {}).map(([uri, edits]) => [
          fileOf(uri),
          applyEdits(textOf(fileOf(uri)), edits),
        ]),
      )
    },

    async close() {
      const closed = once(server, 'close')
      await connection.sendRequest('shutdown')
      await connection.sendNotification('exit')
      await closed
      connection.dispose()
    },
  }
}

function offsetOf(text, { line, character }) {
  return text.split('\n', line).reduce((offset, above) => offset + above.length + 1, character)
}

function applyEdits(text, edits) {
  return edits
    .map(({ range, newText }) => [offsetOf(text, range.start), offsetOf(text, range.end), newText])
    .sort(([a], [b]) => b - a)
    .reduce(
      (result, [start, end, added]) => result.slice(0, start) + added + result.slice(end),
      text,
    )
}
