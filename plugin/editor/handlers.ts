// Each request of the protocol, put to the feature that answers it.

import {
  CodeActionKind,
  type CodeAction,
  type CompletionItem,
  type Location,
  type RenameParams,
  type TextDocumentPositionParams,
} from 'vscode-languageserver'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import { declarationOf } from '../types/declarations.ts'
import { cursorAt } from './cursor.ts'
import { isCode, pathOfUri, rangeOf } from './documents.ts'
import { complete } from './features/completion.ts'
import { draftModel } from './features/draft-model.ts'
import { fixFor } from './features/fixes.ts'
import { explain, toMarkdown } from './features/hover.ts'
import { htmlView } from './features/html.ts'
import { isUntypedImport, typeImports } from './features/import-types.ts'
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

  function fromProject(params: TextDocumentPositionParams): Promise<CompletionItem[] | null> {
    const { textDocument, position } = params
    const version = documents.get(textDocument.uri)?.version
    return session.at(params, async (current, path, offset) => {
      const cursor = cursorAt(current.state, path, offset)
      const found = cursor && (await complete(current, cursor, offset))
      if (!found) return undefined
      const document = documents.get(textDocument.uri)!
      const range = rangeOf(document, found.span)
      // The editor reads the range against the text that it asked about. Letters that were typed since
      // would make the range reach into the closing braces.
      if (document.version !== version) range.end = position
      return found.items.map(({ text: newText, isTyped, ...item }): CompletionItem => ({
        ...item,
        // The model's own keys come before `@root` and `-index`.
        sortText: (/^[-@]/.test(item.label) ? '1' : '0') + item.label,
        textEdit: { range, newText: newText ?? item.label },
        ...(isTyped && { data: { textDocument, position } }),
      }))
    })
  }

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

      const untyped = context.diagnostics.filter(isUntypedImport)
      const setUp = untyped.length ? typeImports(state, path) : undefined
      if (setUp) {
        const edit = session.workspaceEdit(state, setUp.edits)
        actions.push({
          title: setUp.title,
          kind: CodeActionKind.QuickFix,
          diagnostics: untyped,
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

  connection.onRenameRequest((params) =>
    session.at(params, async (current, file, start) => {
      const subject = await subjectAt(current, file, start)
      return (
        subject &&
        session.workspaceEdit(current.state, await rename(current, subject, params.newName))
      )
    }),
  )

  // For an editor that adds these edits to those of TypeScript's own rename.
  connection.onRequest('mustache/templateEdits', ({ renamed, ...params }: TemplateEditsParams) =>
    session.at(params, async (current, file, start) => {
      const { state } = current
      const subject = await subjectAt(current, file, start)
      if (
        !subject ||
        (renamed && !isAmong(session.locations(state, subject.declarations), renamed))
      )
        return undefined
      // A name that no template uses need not be one that a template could have.
      const found = (await subject.occurrences()).filter((span) => isInTemplate(state, span))
      if (!found.length) return undefined
      const edits = await rename(
        current,
        { ...subject, occurrences: async () => found },
        params.newName,
      )
      return session.workspaceEdit(state, edits)
    }),
  )
}

interface TemplateEditsParams extends RenameParams {
  /**
   * Where TypeScript gives the new name. The templates change only if a declaration does:
   * a rename in `import { Team }` or `const { name } = team` only adds an alias.
   */
  renamed?: Location[]
}

/** TypeScript renames a key of a `@model` in the template's declaration file. */
function isAmong(declarations: readonly Location[], renamed: readonly Location[]): boolean {
  return declarations.some(({ uri, range: { start } }) =>
    renamed.some((one) => {
      const [path, wanted] = [pathOfUri(one.uri), pathOfUri(uri)!]
      const { line, character } = one.range.start
      if (path === wanted) return line === start.line && character === start.character
      return path === declarationOf(wanted)
    }),
  )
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
