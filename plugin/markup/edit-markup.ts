import type { Host } from '../link/host.ts'
import { includedBy, type Linked } from '../link/link.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { analyse, isHtml } from './analyse.ts'
import { assetEdits } from './assets.ts'
import { applyEdits } from './edits.ts'
import { minifyEdits } from './minify.ts'
import { Surveyor } from './surroundings.ts'

/** Applies `assets` and `minify`. `isVerbatim` is for a partial that is included where whitespace matters. */
export async function editMarkup(
  linked: Linked,
  options: ResolvedOptions,
  host: Host,
  isVerbatim: boolean,
): Promise<Linked> {
  if (!options.assets && !options.minify) return linked
  const minifies = options.minify && !isVerbatim && isHtml(linked)
  const verbatim = new Set(options.minify && !minifies ? includedBy(linked) : [])
  const edited: Linked['edited'] = new Map()
  const surveyor = new Surveyor(options, host)

  for (const { nodes } of isHtml(linked) ? [linked.tree, ...linked.fragments.values()] : []) {
    const markup = analyse(nodes, linked)
    const edits = options.assets ? assetEdits(markup, linked, options.root, host) : []
    const found = minifies && (await surveyor.survey(markup, linked))
    for (const path of found ? found.verbatim : []) verbatim.add(path)
    const all = found
      ? edits.concat(minifyEdits(markup, nodes, found.contexts, found.isUncertain))
      : edits
    for (const [node, lines] of applyEdits(markup, all)) edited.set(node, lines)
  }
  return { ...linked, edited, isVerbatim, verbatim }
}
