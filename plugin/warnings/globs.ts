// Globs that match no file. A `!` glob is left alone, since it is often written as a precaution.

import { posix } from 'node:path'
import { globSync } from 'tinyglobby'
import { locate } from '../../runtime/syntax/locate.ts'
import { globUnmatched, type TemplateError } from '../diagnostics/catalogue.ts'
import type { DynamicPartials, LinkedTemplate } from '../graph/template.ts'
import { filesOf, splitGlob, type Glob } from '../options/globs.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { globsWithoutPages } from '../options/pages.ts'
import { DEFAULT_INCLUDE } from '../options/resolve.ts'

/** Templates with the same globs share a list, which the graph replaces when a file appears or goes. */
const fullyMatched = new WeakSet<DynamicPartials>()

export function globWarnings(template: LinkedTemplate): TemplateError[] {
  const { path, directives, dynamicPartials, tree } = template
  if (fullyMatched.has(dynamicPartials)) return []
  const unmatched = directives.dynamicPartials.filter(({ text }) =>
    listsNothing(text, posix.dirname(path)),
  )
  if (dynamicPartials.size && !unmatched.length) fullyMatched.add(dynamicPartials)
  return unmatched.map((glob) => globUnmatched(locate(tree.source, glob), glob.text))
}

/** An option has no place in a template, so these warnings are plain messages. */
export function optionWarnings(options: ResolvedOptions): string[] {
  const { root, include, dynamicPartials, isPage } = options
  const message = (option: string) => (glob: string) =>
    `The glob "${glob}" in the option "${option}" matches no file. Correct it, or remove it. It starts from ${root}.`
  return [
    ...[include]
      .flat()
      .filter((glob) => glob !== DEFAULT_INCLUDE && !splitGlob(glob, root).some(admitsAny))
      .map(message('include')),
    ...dynamicPartials.filter((glob) => listsNothing(glob, root)).map(message('dynamicPartials')),
    ...globsWithoutPages(options, isPage).map(message('pages')),
  ]
}

function listsNothing(text: string, folder: string): boolean {
  return splitGlob(text, folder).every((glob) => !glob.negated && !filesOf(glob).length)
}

/** `include` also admits hidden files and those of packages. That search is slow, so it comes last. */
function admitsAny(glob: Glob): boolean {
  if (glob.negated || filesOf(glob).length) return true
  const everywhere = { dot: true, expandDirectories: false, followSymbolicLinks: false }
  return (
    globSync(glob.pattern, { cwd: glob.base, ignore: ['**/.git/**'], ...everywhere }).length > 0
  )
}
