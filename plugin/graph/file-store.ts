import { fingerprint, stampOf } from '../../runtime/development/source-file.ts'
import { decode } from '../../runtime/files/decode.ts'
import { isFile, readBytes } from '../../runtime/files/read.ts'
import { isTemplateError } from '../diagnostics/catalogue.ts'
import { fromRoot } from '../paths.ts'
import { parseFile, unreadableFile, type ParsedFile } from './parsed-file.ts'

/** The template files of one root. Each is read and parsed once, until it changes on disk. */
export class FileStore {
  readonly root: string
  readonly #files = new Map<string, { stamp: string | undefined; parsed: ParsedFile }>()

  constructor(root: string) {
    this.root = root
  }

  /** A file that does not exist is empty. */
  read(path: string): ParsedFile {
    const stamp = stampOf(path)
    const known = this.#files.get(path)
    if (known && stamp && known.stamp === stamp) return known.parsed
    const parsed = this.#parse(path, known?.parsed)
    this.#files.set(path, { stamp, parsed })
    return parsed
  }

  /** For a watcher to call, since two quick writes may leave a file with the same stamp. */
  expire(path: string): void {
    const known = this.#files.get(path)
    if (known) known.stamp = undefined
  }

  #parse(path: string, previous: ParsedFile | undefined): ParsedFile {
    const file = fromRoot(this.root, path)
    if (!isFile(path)) return parseFile({ file, text: '' })
    try {
      const bytes = readBytes(path, file)
      const version = fingerprint(bytes)
      if (version === previous?.version) return previous
      return Object.assign(parseFile({ file, text: decode(bytes, file) }), { version })
    } catch (error) {
      if (!isTemplateError(error)) throw error
      return unreadableFile(file, error)
    }
  }
}
