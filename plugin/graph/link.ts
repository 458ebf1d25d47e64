// Decides one template's settings, and finds every file that it names.

import { posix } from 'node:path'
import { formatOf, isEscapeName } from '../../runtime/escaping/formats.ts'
import { isHtmlFile } from '../../runtime/markup/html-file.ts'
import type { DirectiveArgument } from '../../runtime/syntax/directives.ts'
import { splitFragment } from '../../runtime/syntax/fragments.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import { assertDeclaredOnce, rulesFor } from '../../runtime/syntax/rules.ts'
import { partialsIn, type PartialNode, type Span } from '../../runtime/syntax/tree.ts'
import {
  dynamicPartialsUndeclared,
  isTemplateError,
  moduleNotFound,
  partialNotFound,
} from '../diagnostics/catalogue.ts'
import { assertExportName } from '../options/directives.ts'
import type { Glob } from '../options/globs.ts'
import type { ResolvedOptions } from '../options/options.ts'
import { EXTENSION } from '../paths.ts'
import { globsFor } from './dynamic-partials.ts'
import { linkPageData } from './page-data.ts'
import type { ParsedFile } from './parsed-file.ts'
import { findModule } from './resolve-module.ts'
import { findPartial, missingPartial } from './resolve-partial.ts'
import type { Resolver } from './resolver.ts'
import type { DynamicPartials, Escape, LinkedTemplate } from './template.ts'

/** Gives the graph's node for another file. That node may not be linked yet. */
export interface Links {
  templateAt: (path: string, fragment: string | undefined) => LinkedTemplate
  dynamicPartials: (globs: readonly Glob[]) => DynamicPartials
}

const NO_DYNAMIC_PARTIALS: DynamicPartials = new Map()

/** An inline template counts as an HTML template beside its script, so that `{{>row}}` does not mean row.ts. */
function pathForNames(path: string, { source }: ParsedFile): string {
  return source.host ? `${path}.html${EXTENSION}` : path
}

export function unlinkedTemplate(
  path: string,
  parsed: ParsedFile,
  fragment: string | undefined,
  options: ResolvedOptions,
): LinkedTemplate {
  const { directives } = parsed
  const { contentType, escape } = formatOf(pathForNames(path, parsed))
  const isHtml = isHtmlFile(pathForNames(path, parsed), directives)
  const template: LinkedTemplate = {
    path,
    fragment,
    parsed,
    tree: fragment === undefined ? parsed.tree : { ...parsed.tree, nodes: [] },
    directives,
    rules: rulesFor(options, directives),
    contentType,
    isHtml,
    bundlesAssets: isHtml && (directives.assets ?? options.assets),
    defaultEscape: escape,
    ownEscape: undefined,
    formatter: undefined,
    helpers: undefined,
    partials: new Map(),
    dynamicPartials: NO_DYNAMIC_PARTIALS,
    allowsMissing: options.missingPartials === 'empty',
    exports: new Map(),
    error: parsed.error,
    lookedAt: { paths: new Set(), folders: new Set() },
  }
  if (fragment !== undefined)
    attempt(template, () => (template.tree = parsed.fragments.parse(fragment)))
  attempt(template, () => assertDeclaredOnce(template.tree, template.rules))
  return template
}

export async function link(
  template: LinkedTemplate,
  options: ResolvedOptions,
  resolver: Resolver,
  links: Links,
): Promise<void> {
  const { path, parsed, directives, tree } = template
  const at = (span: Span): ReturnType<typeof locate> => locate(tree.source, span)
  const isInline = !!tree.source.host

  /** A directive's path is relative to its file, and an option's path to the root. */
  async function moduleFor(
    option: 'escape' | 'formatter' | 'helpers',
    directive?: DirectiveArgument,
  ): Promise<string | undefined> {
    const name = directive?.text ?? options[option]
    if (name === undefined) return undefined
    const folder = directive ? posix.dirname(path) : options.root
    const found = await findModule(name, folder, resolver, template.lookedAt)
    if (!found)
      template.error ??= moduleNotFound(at(directive ?? { start: 0, end: 0 }), option, name)
    return found
  }

  async function escapeFor(directive?: DirectiveArgument): Promise<Escape | undefined> {
    const name = directive?.text ?? options.escape
    if (isEscapeName(name)) return name
    // As an option, it leaves other formats to their file names.
    if (name === 'contextual')
      return directive || isHtmlFile(pathForNames(path, parsed), {}) ? name : undefined
    const module = await moduleFor('escape', directive)
    return module === undefined ? undefined : { module }
  }

  async function linkPartial(node: PartialNode): Promise<void> {
    const [file, fragment] = splitFragment(node.name)
    const includer = pathForNames(path, parsed)
    if (!file && isInline) {
      const why = 'files: an inline template cannot include its own fragments'
      template.error ??= partialNotFound(at(node), node.name, [why])
      return
    }
    const found = file
      ? await findPartial(file, includer, options, resolver, template.lookedAt)
      : path
    if (!found) {
      if (!template.allowsMissing)
        template.error ??= missingPartial(file, at(node), includer, options)
      return
    }
    const partial = links.templateAt(found, fragment)
    // The error belongs at this tag. If the other file is broken, its own module says so.
    const isMissing = fragment !== undefined && !partial.parsed.error && partial.error
    if (isMissing)
      attempt(template, () => partial.parsed.fragments.assertHas(fragment, () => at(node)))
    template.partials.set(node.name, partial)
  }

  for (const name of template.fragment === undefined && !isInline ? directives.fragments : []) {
    attempt(template, () => {
      assertExportName(tree.source, name)
      parsed.fragments.assertHas(name.text, () => at(name))
      template.exports.set(name.text, links.templateAt(path, name.text))
    })
  }
  if (template.fragment === undefined && options.isPage(path)) linkPageData(template)
  template.ownEscape = directives.escape && (await escapeFor(directives.escape))
  template.defaultEscape = (await escapeFor()) ?? template.defaultEscape
  template.formatter = await moduleFor('formatter', directives.formatter)
  template.helpers = await moduleFor('helpers')

  const tags = partialsIn(tree.nodes)
  const named = new Set<string>()
  for (const node of tags) {
    if (!node.dynamic && !named.has(node.name)) await linkPartial(node)
    if (!node.dynamic) named.add(node.name)
  }

  const dynamic = tags.find((node) => node.dynamic)
  const globs = dynamic ? globsFor(path, directives, options) : []
  for (const { base, negated } of globs) if (!negated) template.lookedAt.folders.add(base)
  if (globs.length) template.dynamicPartials = links.dynamicPartials(globs)
  else if (dynamic) template.error ??= dynamicPartialsUndeclared(at(dynamic))
}

/** Keeps a fault as the template's error, unless it has one. */
function attempt(template: LinkedTemplate, step: () => unknown): void {
  try {
    step()
  } catch (error) {
    if (!isTemplateError(error)) throw error
    template.error ??= error
  }
}
