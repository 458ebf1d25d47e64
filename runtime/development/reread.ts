// The `reread` option. Node only.

import { env } from 'node:process'
import { rebuildNeeded } from '../errors.ts'
import { isFile } from '../files/read.ts'
import type { FindPartial, Includable, Render } from '../partials/inclusion.ts'
import { following } from '../streaming/sink.ts'
import { withFragment } from '../syntax/fragments.ts'
import { locate } from '../syntax/locate.ts'
import { nameOf, RereadFile, type Address, type Origin, type Settings } from './reread-file.ts'
import { includedBy, rereadPage } from './reread-page.ts'
import { SourceFile } from './source-file.ts'

const keyOf = ({ path, fragment }: Address): string => withFragment(path, fragment)

/** Lets built templates follow edits to their files. A bundle has one instance. */
export class Rereader {
  readonly #settings: Settings
  readonly #files = new Map<string, SourceFile>()
  readonly #origins = new Map<string, Origin>()
  readonly #partials = new Map<string, Includable>()
  /** The partials of re-read files that have `{{! @minify false }}`. */
  readonly #unminified = new Map<string, Includable>()
  readonly #logged = new Map<string, string>()
  #renders = 0
  #isOn = true
  /** Set once any template escapes by context: see reread-page.ts. */
  #readsWholePages = false

  constructor(settings: Settings) {
    this.#settings = settings
  }

  /** Renders with `built` while the file is as it was, and otherwise interprets the latest text. */
  follow(origin: Origin, built: Render): Render {
    if (origin.contextual) this.#readsWholePages = true
    const latestFile = this.#followFile(origin, built)
    const latestPage = this.#followPage(origin, built)

    const render = following(({ depth }) => {
      if (!depth) this.#startRender()
      if (!this.#isOn) return built
      if (this.#readsWholePages) return depth ? built : latestPage()
      return latestFile()
    })
    this.#origins.set(keyOf(origin), origin)
    if (!origin.variant) {
      this.#partials.set(keyOf(origin), { file: nameOf(origin.path, this.#settings), render })
    }
    return render
  }

  #followFile(origin: Origin, built: Render, isUnminified = false): () => Render {
    const { path } = origin
    // The built code is minified, so it does not do even while the file is as it was.
    const version = isUnminified ? undefined : origin.version
    let latest = { version, render: built }
    return () => {
      const now = this.#versionOf(path)
      if (now === undefined || now === version) return built
      if (now === latest.version || !isFile(path)) return latest.render
      if (now !== origin.version) this.#log(path)
      latest = { version: now, render: this.#read(origin, isUnminified) }
      return latest.render
    }
  }

  #followPage(origin: Origin, built: Render): () => Render {
    let latest: { versions: Map<string, string | undefined>; render: Render } | undefined
    return () => {
      const changed = this.#changedIn(origin)
      if (!changed.length) return built
      if (latest && [...latest.versions].every(([path, one]) => this.#versionOf(path) === one))
        return latest.render
      // An editor has moved a file away while it saves.
      if (!changed.every(isFile)) return latest?.render ?? built

      for (const path of changed) this.#log(path)
      const versions = new Map<string, string | undefined>()
      const originAt = (address: Address): Origin => this.#origins.get(keyOf(address)) ?? address
      const render = rereadPage(origin, originAt, this.#settings, (path) =>
        versions.set(path, this.#versionOf(path)),
      )
      latest = { versions, render }
      return render
    }
  }

  /** Which of a page's files differ from what was built. */
  #changedIn(page: Origin): string[] {
    const origins = new Set([page])
    for (const origin of origins) {
      for (const address of includedBy(origin))
        origins.add(this.#origins.get(keyOf(address)) ?? page)
    }
    return [...origins]
      .filter(({ path, version }) => (this.#versionOf(path) ?? version) !== version)
      .map(({ path }) => path)
  }

  #versionOf(path: string): string | undefined {
    if (!this.#files.has(path)) this.#files.set(path, new SourceFile(path))
    return this.#files.get(path)!.versionAt(this.#renders)
  }

  #log(path: string): void {
    const version = this.#versionOf(path)!
    if (this.#logged.get(path) !== version)
      console.info(`[typed-mustache] re-read ${nameOf(path, this.#settings)}`)
    this.#logged.set(path, version)
  }

  #startRender(): void {
    this.#renders++
    // The variables are read at each render, because this module may load before an `.env` file does.
    // They are read through `env`, because bundlers replace `process.env.NODE_ENV` at build time.
    this.#isOn = env.NODE_ENV !== 'production' && env.TYPED_MUSTACHE_REREAD !== '0'
  }

  #read(origin: Origin, isUnminified: boolean): Render {
    const file = new RereadFile(origin, this.#settings)
    const { escape } = file.directives
    if (escape?.text === 'contextual')
      throw rebuildNeeded(locate(file.tree.source, escape), 'a first @escape contextual')

    isUnminified ||= this.#settings.minify && file.directives.minify === false
    const found = new Map<string, Includable | undefined>()
    for (const [name, address] of file.named) {
      if (address === 'built') found.set(name, origin.partials!(name))
      else found.set(name, isUnminified ? this.#unminifiedAt(address) : this.#partialAt(address))
    }
    // As in a build, a lambda's result can include only the partials that this file's own tags name.
    const partial: FindPartial = (name) => found.get(name)
    return file.interpret(file.tree.nodes, partial, origin.dynamicPartials ?? (() => undefined))
  }

  #partialAt(address: Address): Includable {
    if (!this.#partials.has(keyOf(address))) this.follow(address, () => '')
    return this.#partials.get(keyOf(address))!
  }

  #unminifiedAt(address: Address): Includable {
    const key = keyOf(address)
    if (!this.#unminified.has(key)) {
      const built = this.#partials.get(key)?.render ?? (() => '')
      const render = following(this.#followFile(this.#origins.get(key) ?? address, built, true))
      this.#unminified.set(key, { file: nameOf(address.path, this.#settings), render })
    }
    return this.#unminified.get(key)!
  }
}
