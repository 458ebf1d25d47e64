// What a template's includers mean for its names. A bundler may compile a partial before the page that
// includes it, or without that page, so this looks at all of the project's templates.

import { readFileSync } from 'node:fs'
import { mayHaveInlines } from '../graph/find-inlines.ts'
import type { TemplateGraph } from '../graph/graph.ts'
import type { Resolver } from '../graph/resolver.ts'
import { reachableFrom, type LinkedTemplate } from '../graph/template.ts'
import { findFiles } from '../options/globs.ts'
import { findPages } from '../options/pages.ts'
import { findKeysInLoops, type TagTest } from './entry-loops.ts'

export interface Surroundings {
  /** Whether a template with `@model` includes this one, so that the checker judges its names. */
  isChecked: (template: LinkedTemplate) => boolean
  mayBeInEntries: TagTest
}

interface Survey extends Surroundings {
  paths: ReadonlySet<string>
}

const SCRIPTS = '**/*.{ts,tsx,mts,cts,js,jsx,mjs}'
const OUTPUT = ['dist/**']

const surveys = new WeakMap<TemplateGraph, { revision: number; survey: Promise<Survey> }>()

export function surroundingsAmong(starts: Iterable<LinkedTemplate>): Survey {
  const templates = [...reachableFrom(starts)]
  const typed = templates.filter(({ directives }) => directives.model)
  // The inline templates of a script share its path, and no other template can include them.
  const files = [...reachableFrom(typed)].filter(({ tree }) => !tree.source.host)
  const checked = new Set(files.map(({ path }) => path))
  return {
    paths: new Set(templates.map(({ path }) => path)),
    isChecked: ({ path }) => checked.has(path),
    mayBeInEntries: findKeysInLoops(templates),
  }
}

export async function surroundingsOf(
  template: LinkedTemplate,
  graph: TemplateGraph,
  resolver: Resolver,
): Promise<Surroundings> {
  const own = surroundingsAmong([template])
  if (template.tree.source.host) return own

  const { revision } = graph
  if (surveys.get(graph)?.revision !== revision)
    surveys.set(graph, { revision, survey: loadProject(graph, resolver).then(surroundingsAmong) })
  const project = await surveys.get(graph)!.survey
  // A package's templates are not searched for, but a page is loaded before its partials are compiled.
  const others = project.paths.has(template.path) ? project : surroundingsAmong(graph.loaded)
  return {
    isChecked: others.isChecked,
    // The survey may be older than this text, which another plugin may have changed.
    mayBeInEntries: (...tag) => own.mayBeInEntries(...tag) || others.mayBeInEntries(...tag),
  }
}

async function loadProject(graph: TemplateGraph, resolver: Resolver): Promise<LinkedTemplate[]> {
  const { root, include, isTemplate, isPage } = graph.options
  const loadScript = async (path: string): Promise<LinkedTemplate[]> => {
    const text = readFileSync(path, 'utf8')
    return mayHaveInlines(text) ? graph.loadInlines(path, text, resolver) : []
  }
  const templates = findFiles(root, include, OUTPUT).filter((path) => isTemplate(path))
  const files = [...templates, ...findPages(graph.options, isPage)]
  // A file that cannot be loaded must not fail a build that does not import it.
  const results = await Promise.allSettled([
    ...files.map((path) => graph.load(path, resolver)),
    ...findFiles(root, SCRIPTS, OUTPUT).map(loadScript),
  ])
  return results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []))
}
