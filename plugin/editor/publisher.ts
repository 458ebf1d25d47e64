// Pushes the diagnostics of the open files after each change.

import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import { mayHaveInlines } from '../graph/find-inlines.ts'
import { parseFile } from '../graph/parsed-file.ts'
import { isCode, rangeOf } from './documents.ts'
import { atTop, findProblems, toProblem, type Problem } from './features/problems.ts'
import type { ProjectState } from './project-state.ts'
import type { Session } from './session.ts'

/** An editor asks for completions right after a keystroke. This pause lets that request go first. */
const PAUSE_MS = 2
const MAX_SHOWN = 1000

export class Publisher {
  readonly #session: Session
  /** The URIs that are due. The last one is taken first. */
  #due: string[] = []
  #isRunning = false

  constructor(session: Session) {
    this.#session = session
  }

  /** A change to one file may change the errors of any other. `first` is the URI of the one that was edited. */
  schedule(first?: string): void {
    const due = new Set([...this.#session.documents.keys(), ...this.#due])
    if (first && due.delete(first)) due.add(first)
    this.#due = [...due]
    if (this.#isRunning) return
    this.#isRunning = true
    setTimeout(() => void this.#run(), PAUSE_MS)
  }

  async #run(): Promise<void> {
    const { documents, workspaces, connection } = this.#session
    for (let uri; (uri = this.#due.pop());) {
      const document = documents.get(uri)
      if (!document) continue
      const { version } = document
      const diagnostics = await this.#diagnose(document)
      // After another edit the file is due again, and these positions are out of date.
      if (documents.get(uri)?.version === version)
        void connection.sendDiagnostics({ uri, version, diagnostics })
    }
    this.#isRunning = false
    // A failure here has been shown with the diagnostics already.
    for (const workspace of workspaces.values()) workspace.watchDependencies().catch(() => {})
  }

  async #diagnose(document: TextDocument): Promise<Diagnostic[]> {
    const path = this.#session.documents.pathOf(document)
    if (!path) return this.#convert(document, syntaxProblems(document))
    if (isCode(path) && !mayHaveInlines(document.getText())) return []
    try {
      return await this.#session
        .workspaceOf(path)
        .run(async (current) =>
          this.#convert(document, await findProblems(current, path), current.state),
        )
    } catch (error) {
      const { message } = error as Error
      this.#session.tell(message)
      return this.#convert(document, [
        atTop(message),
        ...(isCode(path) || path.endsWith('.html') ? [] : syntaxProblems(document)),
      ])
    }
  }

  #convert(
    document: TextDocument,
    problems: readonly Problem[],
    state?: ProjectState,
  ): Diagnostic[] {
    return problems.slice(0, MAX_SHOWN).map((problem) => {
      const { message, code, isWarning, includedAt } = problem
      const [location] = state && includedAt ? this.#session.locations(state, [includedAt]) : []
      return {
        range: rangeOf(document, problem),
        severity: isWarning ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error,
        source: 'mustache',
        message,
        ...(code && { code }),
        ...(location && { relatedInformation: [{ location, message: 'Included here.' }] }),
      }
    })
  }
}

function syntaxProblems(document: TextDocument): Problem[] {
  const { error } = parseFile({ file: document.uri, text: document.getText() })
  return error ? [toProblem(error)] : []
}
