import { splitFragment, withFragment } from '../../runtime/syntax/fragments.ts'
import type { Glob } from '../options/globs.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { fromRoot } from '../paths.ts'
import { listDynamicPartials } from './dynamic-partials.ts'
import { FileStore } from './file-store.ts'
import { parseScript, type ParsedScript } from './inline-source.ts'
import { link, unlinkedTemplate, type Links } from './link.ts'
import { parseFile, type ParsedFile } from './parsed-file.ts'
import { findPartial } from './resolve-partial.ts'
import type { Resolver } from './resolver.ts'
import { reachableFrom, type DynamicPartials, type LinkedTemplate } from './template.ts'

/**
 * A project's templates, and which includes which. Everything at build time asks this graph, so a
 * file is read, parsed and linked once until it changes.
 *
 * A template that `load` has returned never changes. An edit drops the template and its includers,
 * and the next `load` makes new ones. So what is worked out from a template can be kept in a WeakMap.
 */
export class TemplateGraph {
  readonly options: ResolvedOptions
  /** Counts the changes on disk, for a caller that keeps what it has worked out from many templates. */
  revision = 0
  readonly #files: FileStore
  /** Text that takes the place of a file's: unsaved in an editor, or changed by another plugin. */
  readonly #overrides = new Map<string, ParsedFile>()
  readonly #scripts = new Map<string, ParsedScript>()
  /** By path, and then by fragment. */
  readonly #templates = new Map<string, Map<string, LinkedTemplate>>()
  readonly #dynamicPartials = new Map<string, DynamicPartials>()
  /** For each file, the files whose tags have named it. */
  readonly #includers = new Map<string, Set<string>>()
  readonly #unlinked = new Set<LinkedTemplate>()
  #linking: Promise<unknown> = Promise.resolve()

  /** Graphs may share their `files`. Errors name a file from the root of `files`. */
  constructor(options: ResolvedOptions, files: FileStore = new FileStore(options.root)) {
    this.options = options
    this.#files = files
  }

  /** The files and fragments that have been asked for, and have not changed since. */
  get loaded(): LinkedTemplate[] {
    return [...this.#templates.values()].flatMap((forms) => [...forms.values()])
  }

  /** A file's text and tree, for a caller that needs no other file. */
  read(path: string): ParsedFile {
    return this.#overrides.get(path) ?? this.#files.read(path)
  }

  /** A script's inline templates, parsed. */
  readScript(path: string, text: string): ParsedScript {
    if (this.#scripts.get(path)?.source.text !== text)
      this.#scripts.set(path, parseScript({ file: fromRoot(this.#files.root, path), text }, path))
    return this.#scripts.get(path)!
  }

  /** A template, with all that it includes. A fault in a template is its `error`, and is not thrown. */
  async load(path: string, resolver: Resolver, fragment?: string): Promise<LinkedTemplate> {
    const [template] = await this.#link(resolver, () => [this.#templateAt(path, fragment)])
    return template!
  }

  /** What `{{>name}}` would include if it were written in `includer`. */
  async loadNamed(
    name: string,
    includer: string,
    resolver: Resolver,
  ): Promise<LinkedTemplate | undefined> {
    const [file, fragment] = splitFragment(name)
    const lookedAt = { paths: new Set<string>(), folders: new Set<string>() }
    const path = file
      ? await findPartial(file, includer, this.options, resolver, lookedAt)
      : includer
    return path ? this.load(path, resolver, fragment) : undefined
  }

  /** The inline templates of a script, in the order of `readScript`. */
  loadInlines(path: string, text: string, resolver: Resolver): Promise<LinkedTemplate[]> {
    return this.#link(resolver, () =>
      this.readScript(path, text).inlines.map(({ parsed }) => this.#add(path, parsed, undefined)),
    )
  }

  /** Uses `text` for the file, until `invalidate` is called for it. */
  override(path: string, text: string): void {
    const { source, version } = this.read(path)
    if (text === source.text) return
    this.#drop(path)
    this.#overrides.set(path, { ...parseFile({ file: source.file, text }), version })
  }

  /** Has the file linked again at its next use. It is read again only if it has changed on disk. */
  relink(path: string): void {
    this.#overrides.delete(path)
    this.#drop(path)
  }

  /** Takes up a change on disk. A file that has appeared or gone may change what any name means. */
  invalidate(path: string, hasAppearedOrGone: boolean): void {
    this.revision++
    this.#files.expire(path)
    this.relink(path)
    if (!hasAppearedOrGone) return
    this.#templates.clear()
    this.#dynamicPartials.clear()
  }

  #drop(start: string): void {
    const paths = new Set([start])
    for (const path of paths) {
      this.#templates.delete(path)
      this.#dynamicPartials.delete(path)
      for (const includer of this.#includers.get(path) ?? []) paths.add(includer)
      this.#includers.delete(path)
    }
  }

  /** One load links at a time, so that a layout is finished before the next page asks for it. */
  #link(resolver: Resolver, start: () => LinkedTemplate[]): Promise<LinkedTemplate[]> {
    const loading = this.#linking.then(async () => {
      const templates = start()
      // Linking one template adds those that it includes to the set.
      for (const template of this.#unlinked) {
        await link(template, this.options, resolver, this.#linksOf(template.path))
        this.#unlinked.delete(template)
      }
      return templates
    })
    this.#linking = loading.catch(() => {
      // The disk or the resolver has failed, and has left templates half linked.
      for (const { path } of reachableFrom(this.#unlinked)) this.#drop(path)
      this.#unlinked.clear()
    })
    return loading
  }

  #linksOf(includer: string): Links {
    return {
      templateAt: (path, fragment) => {
        this.#noteIncluder(path, includer)
        return this.#templateAt(path, fragment)
      },
      dynamicPartials: (globs) => {
        // The list stands between the includers and the files, as if it were a file itself.
        const key = JSON.stringify(globs)
        this.#noteIncluder(key, includer)
        if (!this.#dynamicPartials.has(key)) this.#dynamicPartials.set(key, this.#list(globs, key))
        return this.#dynamicPartials.get(key)!
      },
    }
  }

  #list(globs: readonly Glob[], key: string): DynamicPartials {
    const { templateAt } = this.#linksOf(key)
    const files = listDynamicPartials(globs, this.options)
    return new Map(Array.from(files, ([name, path]) => [name, templateAt(path, undefined)]))
  }

  #noteIncluder(path: string, includer: string): void {
    this.#includers.set(path, (this.#includers.get(path) ?? new Set()).add(includer))
  }

  #templateAt(path: string, fragment: string | undefined): LinkedTemplate {
    const forms = this.#templates.get(path) ?? new Map<string, LinkedTemplate>()
    this.#templates.set(path, forms)
    const key = withFragment('', fragment)
    if (!forms.has(key)) {
      // A file's fragments must all come from one version of its text.
      const parsed = forms.values().next().value?.parsed ?? this.read(path)
      forms.set(key, this.#add(path, parsed, fragment))
    }
    return forms.get(key)!
  }

  #add(path: string, parsed: ParsedFile, fragment: string | undefined): LinkedTemplate {
    const template = unlinkedTemplate(path, parsed, fragment, this.options)
    this.#unlinked.add(template)
    return template
  }
}
