// Makes a rename in a script reach the templates.
//
// VS Code takes a rename from the first provider that answers, and asks an installed extension before
// its built-in TypeScript. So this provider runs the rename again, stays silent in that inner run,
// and adds the server's edits to what TypeScript gave.

import {
  commands,
  Location,
  window,
  WorkspaceEdit,
  type CancellationToken,
  type Position,
  type Range,
  type TextDocument,
} from 'vscode'
import {
  PrepareRenameRequest,
  RequestType,
  type LanguageClient,
  type RenameMiddleware,
  type RenameParams,
  type WorkspaceEdit as ProtocolEdit,
} from 'vscode-languageclient/node'

const TEMPLATE_EDITS = new RequestType<RenameParams, ProtocolEdit | null, void>(
  'mustache/templateEdits',
)

export function renameInTemplatesToo(clientOf: () => LanguageClient): RenameMiddleware {
  const inInnerRun = new Set<TextDocument>()

  async function askTypeScript<Result>(
    command: string,
    document: TextDocument,
    ...rest: unknown[]
  ): Promise<Result | undefined> {
    inInnerRun.add(document)
    try {
      return await commands.executeCommand<Result>(command, document.uri, ...rest)
    } finally {
      inInnerRun.delete(document)
    }
  }

  const paramsAt = (document: TextDocument, position: Position) =>
    clientOf().code2ProtocolConverter.asTextDocumentPositionParams(document, position)

  /** In a script, the server prepares a rename only inside an inline template. */
  async function isInTemplate(
    document: TextDocument,
    position: Position,
    token: CancellationToken,
  ): Promise<boolean> {
    if (document.languageId === 'mustache') return true
    return !!(await clientOf().sendRequest(
      PrepareRenameRequest.type,
      paramsAt(document, position),
      token,
    ))
  }

  return {
    async prepareRename(document, position, token, next) {
      if (inInnerRun.has(document)) return undefined
      if (await isInTemplate(document, position, token)) return next(document, position, token)
      // If TypeScript refuses, VS Code asks it next and shows its reason.
      return askTypeScript<{ range: Range; placeholder: string }>(
        'vscode.prepareRename',
        document,
        position,
      ).catch(() => undefined)
    },

    async provideRenameEdits(document, position, newName, token, next) {
      if (inInnerRun.has(document)) return undefined
      if (await isInTemplate(document, position, token))
        return next(document, position, newName, token)
      const inScripts = await askTypeScript<WorkspaceEdit>(
        'vscode.executeDocumentRenameProvider',
        document,
        position,
        newName,
      )
      if (!inScripts) return undefined

      const client = clientOf()
      const renamed = placesOf(newName, inScripts).map(client.code2ProtocolConverter.asLocation)
      const params = { ...paramsAt(document, position), newName, renamed }
      try {
        const edit = await client.sendRequest(TEMPLATE_EDITS, params, token)
        return edit
          ? merge(inScripts, await client.protocol2CodeConverter.asWorkspaceEdit(edit))
          : inScripts
      } catch (error) {
        if (!token.isCancellationRequested)
          void window.showWarningMessage(`No template was changed: ${(error as Error).message}`)
        return inScripts
      }
    },
  }
}

/** Leaves out `old: name` and `old as name`, where the key or the export keeps its old name. */
function placesOf(name: string, edit: WorkspaceEdit): Location[] {
  return edit
    .entries()
    .flatMap(([uri, edits]) =>
      edits
        .filter(({ newText }) => newText.split(/: | as /)[0] === name)
        .map(({ range }) => new Location(uri, range)),
    )
}

function merge(inScripts: WorkspaceEdit, inTemplates: WorkspaceEdit): WorkspaceEdit {
  // The server writes these again when their templates are saved, which would clash with an edit.
  const declarations = new Set(
    inTemplates.entries().map(([{ fsPath }]) => fsPath.replace(/\.\w+$/, '.d$&.ts')),
  )
  const merged = new WorkspaceEdit()
  for (const [uri, edits] of [...inScripts.entries(), ...inTemplates.entries()]) {
    if (declarations.has(uri.fsPath)) continue
    for (const { range, newText } of edits) {
      // Both may rename a key in the type argument of an inline template.
      if (!merged.get(uri).some((edit) => edit.range.isEqual(range)))
        merged.replace(uri, range, newText)
    }
  }
  return merged
}
