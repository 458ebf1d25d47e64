import { fork } from 'node:child_process'
import { once } from 'node:events'
import { CURSOR } from './lsp.js'

/** An editor on `project`, served by the `tsserver` of TypeScript 5 or 6. */
export function openTsserver(project) {
  const server = fork(
    project.path('node_modules/typescript/lib/tsserver.js'),
    ['--useNodeIpc', '--disableAutomaticTypingAcquisition'],
    { cwd: project.root, execArgv: [] },
  )
  const waiting = new Map()
  let seq = 0
  server.on('message', ({ request_seq, body }) => waiting.get(request_seq)?.(body))

  function ask(command, args) {
    server.send({ seq: ++seq, type: 'request', command, arguments: args })
    return new Promise((resolve) => waiting.set(seq, resolve))
  }
  const placeAfter = (text) => ({
    line: text.split('\n').length,
    offset: text.length - text.lastIndexOf('\n'),
  })
  const buffers = new Map()

  return {
    /** Opens a file, or replaces its text without saving. Gives the place of the cursor. */
    type(name, marked) {
      const file = project.path(name)
      const newText = marked.replace(CURSOR, '')
      if (buffers.has(file)) {
        const change = { start: placeAfter(''), end: placeAfter(buffers.get(file)), newText }
        ask('updateOpen', { changedFiles: [{ fileName: file, textChanges: [change] }] })
      } else ask('updateOpen', { openFiles: [{ file, fileContent: newText }] })
      buffers.set(file, newText)
      return { file, ...placeAfter(marked.split(CURSOR)[0]) }
    },

    errors: (name) => ask('semanticDiagnosticsSync', { file: project.path(name) }),

    /** By name. */
    async completions(at) {
      const { entries } = await ask('completionInfo', at)
      return Object.fromEntries(entries.map((entry) => [entry.name, entry]))
    },

    async close() {
      server.kill()
      await once(server, 'exit')
    },
  }
}
