import type { LogOutputChannel, Uri } from 'vscode'
import { LanguageClient, type Executable } from 'vscode-languageclient/node'
import { renameInTemplatesToo } from './rename.ts'

/** The server follows scripts too, for their types and their inline templates. An HTML file may be a page. */
export const LANGUAGES: readonly string[] = [
  'mustache',
  'html',
  'javascript',
  'javascriptreact',
  'typescript',
  'typescriptreact',
]

/** A client that tells its server only about the files that it `serves`. */
export function createClient(
  server: Executable,
  serves: (uri: Uri) => boolean,
  outputChannel: LogOutputChannel,
): LanguageClient {
  // A document selector cannot leave out a folder below, which may have its own copy of the package.
  function isForServer(params: unknown): boolean {
    const uri = (params as { textDocument?: { uri: string } } | undefined)?.textDocument?.uri
    return !uri || serves(client.protocol2CodeConverter.asUri(uri))
  }

  const client: LanguageClient = new LanguageClient('typedMustache', 'Typed Mustache', server, {
    documentSelector: LANGUAGES.map((language) => ({ scheme: 'file', language })),
    outputChannel,
    middleware: {
      sendRequest: async (type, params, token, next) =>
        isForServer(params) ? next(type, params, token) : (null as never),
      async sendNotification(type, next, params) {
        if (isForServer(params)) await next(type, params)
      },
      ...renameInTemplatesToo(() => client),
    },
  })
  return client
}
