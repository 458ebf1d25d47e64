// The files that are open in the editor, by their real paths.

import { realpathSync } from 'node:fs'
import { posix } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { TextDocuments, type Range } from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import type { Span } from '../../runtime/syntax/tree.ts'
import { absolute } from '../paths.ts'

export const isCode = (path: string): boolean => /\.[cm]?[jt]sx?$/.test(path)

export class Documents extends TextDocuments<TextDocument> {
  readonly #paths = new WeakMap<TextDocument, string | undefined>()

  constructor() {
    super(TextDocument)
  }

  /** Undefined for a document that is no file, such as a new one that has not been saved. */
  pathOf(document: TextDocument): string | undefined {
    if (!this.#paths.has(document)) this.#paths.set(document, pathOfUri(document.uri))
    return this.#paths.get(document)
  }

  byPath(): Map<string, TextDocument> {
    const files = this.all().filter((document) => this.pathOf(document))
    return new Map(files.map((document) => [this.pathOf(document)!, document]))
  }

  /** An open file keeps the editor's spelling of its URI. */
  uriOf(path: string): string {
    return (
      this.all().find((document) => this.pathOf(document) === path)?.uri ?? pathToFileURL(path).href
    )
  }
}

export function pathOfUri(uri: string): string | undefined {
  return uri.startsWith('file:') ? realPath(absolute(fileURLToPath(uri))) : undefined
}

/** The file, and some of its folders, may not exist. */
function realPath(path: string): string {
  try {
    return absolute(realpathSync.native(path))
  } catch {
    const folder = posix.dirname(path)
    return folder === path ? path : absolute(realPath(folder), posix.basename(path))
  }
}

export function rangeOf(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) }
}
