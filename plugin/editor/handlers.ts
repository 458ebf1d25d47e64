// Each request of the protocol, put to the feature that answers it.

import {
  CodeActionKind,
  type CodeAction,
  type CompletionItem,
  type RenameParams,
  type TextDocumentPositionParams,
  type WorkspaceEdit,
} from 'vscode-languageserver'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import { cursorAt } from './cursor.ts'
import { isCode, rangeOf } from './documents.ts'
import { complete } from './features/completion.ts'
import { draftModel } from './features/draft-model.ts'
import { fixFor } from './features/fixes.ts'
import { explain, toMarkdown } from './features/hover.ts'
import { htmlView } from './features/html.ts'
import { assertRenamable, rename, subjectAt } from './features/navigation.ts'
import { findProblems } from './features/problems.ts'
import { folds, linkedNames, outline } from './features/structure.ts'
import type { ProjectState } from './project-state.ts'
import type { Session } from './session.ts'
import { findTags, isInKey, tagAt } from './tags.ts'
import type { FileSpan } from './typescript/service.ts'

/** The open document, unless it is a script. */
function templateAt({ documents }: Session, uri: string): TextDocument | undefined {
  return isCode(uri) ? undefined : documents.get(uri)
}

/** The open template, if the position is in the text between its tags. */
function textAt(
  session: Session,
  { textDocument, position }: TextDocumentPositionParams,
): TextDocument | undefined {
  const document = templateAt(session, textDocument.uri)
  return document && !tagAt(findTags(document.getText()), document.offsetAt(position))
    ? document
    : undefined
}

export function handleCompletion(session: Session): void {
  const { connection, documents } = session
  connection.onCompletion(async (params) => {
    const text = textAt(session, params)
    if (!text) return fromProject(params)
    const keys =
      isInKey(text.getText(), text.offsetAt(params.position)) && (await fromProject(params))
    const isForTag = /[{#^$!@.*]/.test(params.context?.triggerCharacter ?? '')
    return keys || (isForTag ? null : htmlView(text)?.complete(params.position))
  })

  const fromProject = (params: TextDocumentPositionParams): Promise<CompletionItem[] | null> =>
    session.at(params, async (current, path, offset) => {
      const cursor = cursorAt(current.state, path, offset)
      const found = cursor && (await complete(current, cursor, offset))
      if (!found) return undefined
      const range = rangeOf(documents.get(params.textDocument.uri)!, found.span)
      const { textDocument, position } = params
      return found.items.map(({ text: newText, isTyped, ...item }): CompletionItem => ({
        ...item,
        // The model's own keys come before `@root` and `-index`.
        sortText: (/^[-@]/.test(item.label) ? '1' : '0') + item.label,
        textEdit: { range, newText: newText ?? item.label },
        ...(isTyped && { data: { textDocument, position } }),
      }))
    })

  connection.onCompletionResolve(async (item) => {
    const describe: Parameters<typeof session.at<string>>[1] = async (
      { checker },
      path,
      offset,
    ) => {
      const target = checker?.targetAt(path, offset)
      const description = target && (await checker!.describe(target, item.label))
      return description && toMarkdown(description)
    }
    const value = item.data && (await session.at(item.data, describe))
    return value ? { ...item, documentation: { kind: 'markdown', value } } : item
  })
}

export function handleHover(session: Session): void {
  session.connection.onHover((params) => {
    const text = textAt(session, params)
    if (text) return htmlView(text)?.hover(params.position)
    return session.at(params, async (current, path, offset) => {
      const cursor = cursorAt(current.state, path, offset)
      const found = cursor && (await explain(current, cursor, offset))
      if (!found) return undefined
      const range = rangeOf(session.documents.get(params.textDocument.uri)!, found.span)
      return { range, contents: { kind: 'markdown' as const, value: found.markdown } }
    })
  })
}

export function handleActions(session: Session): void {
  session.connection.onCodeAction(({ textDocument, range, context }) =>
    session.at({ textDocument, position: range.start }, async (current, path, start) => {
      const { state } = current
      const document = session.documents.get(textDocument.uri)!
      const end = document.offsetAt(range.end)
      const actions: CodeAction[] = []
      for (const problem of await findProblems(current, path)) {
        const fix = problem.start <= end && start <= problem.end && fixFor(state, path, problem)
        if (!fix) continue
        const diagnostics = context.diagnostics.filter(
          (one) =>
            one.message === problem.message && document.offsetAt(one.range.start) === problem.start,
        )
        const edit = session.workspaceEdit(state, fix.edits)
        actions.push({
          title: fix.title,
          kind: CodeActionKind.QuickFix,
          isPreferred: true,
          diagnostics,
          edit,
        })
      }

      const [template] = isCode(path) ? [] : (state.projection(path)?.templates ?? [])
      if (template && !template.error && !template.directives.model) {
        const lineEnd = /\r?\n/.exec(document.getText())?.[0] ?? '\n'
        const text = `${draftModel(template)}\n`.replaceAll('\n', lineEnd)
        const edit = session.workspaceEdit(state, [{ file: path, start: 0, end: 0, text }])
        actions.push({
          title: 'Write the inferred type as @model',
          kind: CodeActionKind.RefactorRewrite,
          edit,
        })
      }
      return actions.filter(
        ({ kind }) => context.only?.some((wanted) => kind!.startsWith(wanted)) ?? true,
      )
    }),
  )
}

/** TypeScript's own server answers for the code of a script. This one adds what is in templates. */
export function handleNavigation(session: Session): void {
  const { connection, documents } = session
  const isInTemplate = (state: ProjectState, { file, start }: Omit<FileSpan, 'end'>): boolean =>
    !isCode(file) || !!cursorAt(state, file, start)

  connection.onDefinition((params) =>
    session.at(params, async (current, file, start) => {
      const subject =
        isInTemplate(current.state, { file, start }) && (await subjectAt(current, file, start))
      return subject ? session.locations(current.state, subject.declarations) : undefined
    }),
  )

  connection.onReferences((params) =>
    session.at(params, async (current, file, start) => {
      const { state } = current
      const subject = await subjectAt(current, file, start)
      if (!subject) return undefined
      const isFromCode = !isInTemplate(state, { file, start })
      const isDeclaration = (span: FileSpan): boolean =>
        subject.declarations.some((one) => one.file === span.file && one.start === span.start)
      const found = (await subject.occurrences())
        .filter((span) => params.context.includeDeclaration || !isDeclaration(span))
        .filter((span) => !isFromCode || isInTemplate(state, span))
      return session.locations(state, found)
    }),
  )

  connection.onPrepareRename((params) =>
    session.at(params, async (current, file, start) => {
      const subject =
        isInTemplate(current.state, { file, start }) && (await subjectAt(current, file, start))
      if (!subject) return undefined
      assertRenamable(current, subject)
      return rangeOf(documents.get(params.textDocument.uri)!, subject.span)
    }),
  )

  const renaming =
    (onlyTemplates: boolean) =>
    (params: RenameParams): Promise<WorkspaceEdit | null> =>
      session.at(params, async (current, file, start) => {
        const subject = await subjectAt(current, file, start)
        if (!subject) return undefined
        const edits = await rename(current, subject, params.newName)
        return session.workspaceEdit(
          current.state,
          edits.filter((edit) => !onlyTemplates || isInTemplate(current.state, edit)),
        )
      })
  connection.onRenameRequest(renaming(false))
  // For an editor that adds these edits to those of TypeScript's own rename.
  connection.onRequest('mustache/templateEdits', renaming(true))
}

export function handleStructure(session: Session): void {
  const { connection } = session
  connection.onDocumentSymbol(({ textDocument }) => {
    const document = templateAt(session, textDocument.uri)
    return document && outline(document)
  })
  connection.onFoldingRanges(({ textDocument }) => {
    const document = templateAt(session, textDocument.uri)
    return document && [...folds(document), ...(htmlView(document)?.folds() ?? [])]
  })
  connection.languages.onLinkedEditingRange((params) => {
    const text = textAt(session, params)
    if (text) return htmlView(text)?.linkedNames(params.position)
    const document = templateAt(session, params.textDocument.uri)
    return document && linkedNames(document, document.offsetAt(params.position))
  })
}
