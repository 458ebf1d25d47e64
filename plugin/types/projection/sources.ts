import { setImmediate } from 'node:timers/promises'
import { isTemplateError, type TemplateError } from '../../../runtime/errors.ts'
import { isFile, readText } from '../../../runtime/files/read.ts'
import type { Source } from '../../../runtime/syntax/tree.ts'
import type { Host } from '../../link/host.ts'
import { link, type Linked } from '../../link/link.ts'
import type { ResolvedOptions } from '../../options/options.ts'
import { fromRoot } from '../../paths.ts'
import { repair } from './repair.ts'

/** A template as the type checker needs it. If it has an `error`, `linked` is what could be saved. */
export interface Loaded {
  source: Source
  linked: Linked
  error: TemplateError | undefined
  /** The offset up to which the tags in `linked` are those in `source`. */
  intact: number
}

type Salvaged = Pick<Loaded, 'linked' | 'intact'>

/** Reads and links each template once. Nothing in a template makes it throw. */
export class Sources {
  readonly options: ResolvedOptions
  readonly host: Host
  readonly #loaded = new Map<string, Promise<Loaded>>()

  constructor(options: ResolvedOptions, host: Host) {
    this.options = options
    this.host = host
  }

  /** `text` is given for a file that is open in an editor. */
  load(path: string, text?: string): Promise<Loaded> {
    if (!this.#loaded.has(path)) this.#loaded.set(path, this.#link(path, text))
    return this.#loaded.get(path)!
  }

  async #link(path: string, text?: string): Promise<Loaded> {
    // The dev server has requests to answer between one template and the next.
    await setImmediate()
    const source = { file: fromRoot(this.options.root, path), text: '' }
    try {
      source.text = text ?? (isFile(path) ? readText(path, source.file) : '')
      const linked = await link(path, source.text, this.options, this.host)
      return { source, linked, error: undefined, intact: source.text.length }
    } catch (error) {
      if (!isTemplateError(error)) throw error
      return { source, error, ...(await this.#salvage(path, source, error)) }
    }
  }

  /** Gives up on more and more, and on `@model` last. */
  async #salvage(path: string, source: Source, error: TemplateError): Promise<Salvaged> {
    const lenient: ResolvedOptions = { ...this.options, missingPartials: 'empty' }
    const bare = { ...lenient, helpers: undefined, escape: undefined, formatter: undefined }
    const attempts = [
      () => ({ text: source.text, intact: source.text.length, options: lenient }),
      () => ({ ...repair(source, error), options: lenient }),
      () => ({ text: onlyModel(source), intact: 0, options: bare }),
    ]
    for (const attempt of attempts) {
      try {
        const { text, intact, options } = attempt()
        const linked = await link(path, text, options, this.host)
        if (linked.directives.model || !source.text.includes('@model')) return { linked, intact }
      } catch (failure) {
        if (!isTemplateError(failure)) throw failure
      }
    }
    return { linked: await link(path, '', bare, this.host), intact: 0 }
  }
}

/** The `@model` comment alone, at its offset. */
function onlyModel({ text }: Source): string {
  const comment = /{{!\s*@model\s[^]*?}}/.exec(text)
  return comment ? ' '.repeat(comment.index) + comment[0] : ''
}
