// Completion inside a tag, which may be half typed, and in the body of a transform.

import { CompletionItemKind as Kind } from 'vscode-languageserver'
import { pathOf, walk, type Span } from '../../../runtime/syntax/tree.ts'
import type { LinkedTemplate } from '../../graph/template.ts'
import { blocksIn } from '../../warnings/partials.ts'
import { inFile, includedName, type Cursor } from '../cursor.ts'
import { isCode } from '../documents.ts'
import { opens, type EditorTag } from '../tags.ts'
import type { Suggestion } from '../typescript/service.ts'
import type { Current } from '../workspace.ts'
import { DIRECTIVE_WORDS, DIRECTIVES } from './directives.ts'
import { partialNames } from './partial-names.ts'

export interface Completion {
  label: string
  kind: Kind
  /** Default: the label. */
  text?: string
  documentation?: string
  /** Whether TypeScript can say more of it. */
  isTyped?: boolean
}

export interface Completions {
  /** What a completion replaces, in the file. */
  span: Span
  items: Completion[]
}

const KINDS: Record<Suggestion['kind'], Kind> = {
  property: Kind.Field,
  function: Kind.Function,
  type: Kind.Interface,
  module: Kind.Module,
  other: Kind.Text,
}

/** `offset` is in the file. */
export async function complete(
  current: Current,
  cursor: Cursor,
  offset: number,
): Promise<Completions | undefined> {
  const { template, tag } = cursor
  if (!tag) return textsOfTransform(current, template, offset)
  if (tag.sigil === '=') return undefined
  if (tag.isFinished && cursor.offset > tag.end - tag.delimiters[1].length) return undefined
  const typed = cursor.text.slice(Math.min(tag.nameStart, cursor.offset), cursor.offset)
  const after = cursor.offset < tag.nameStart ? '' : tag.name.slice(cursor.offset - tag.nameStart)
  /** The items replace the word around the cursor, which is made of these characters. */
  const replacing = (character: RegExp, items: Completion[]): Completions => {
    const [before] = new RegExp(`${character.source}*$`, 'u').exec(typed.slice(-200))!
    const [rest] = new RegExp(`^${character.source}*`, 'u').exec(after)!
    const span = { start: cursor.offset - before.length, end: cursor.offset + rest.length }
    return { span: inFile(template, span), items }
  }

  if (tag.sigil === '/') return replacing(/./, closingName(tag))
  if (tag.sigil === '$') return replacing(/./, await blockNames(current, cursor, tag))
  if (tag.sigil === '!') {
    if (!/^@model\s/.test(typed)) return replacing(/\S/, directiveWords(typed, template))
    return replacing(
      /[^\s./'"<>()[\]{}|&,;:]/,
      (await fromTypeScript(current, template, offset)) ?? [],
    )
  }
  if (/[<>]/.test(tag.sigil) && !tag.name.startsWith('*')) {
    const [file = '', fragment] = typed.split('#')
    if (fragment === undefined) return replacing(/[^#]/, fileNames(current, template, typed))
    const included = file ? await loadPartial(current, template, file) : template
    return replacing(/[^#]/, included ? named(fragmentsIn(included), Kind.Reference) : [])
  }
  const names = await fromTypeScript(current, template, offset)
  return replacing(/[^.*\s]/, names ?? namesInUse(cursor, tag, typed))
}

/** In `{{#t}}…{{/t}}`, the keys that `t` takes. */
async function textsOfTransform(
  { checker }: Current,
  { path }: LinkedTemplate,
  offset: number,
): Promise<Completions | undefined> {
  const target = checker?.targetAt(path, offset)
  const texts = target ? await checker!.suggestions(target) : []
  return texts.length
    ? {
        span: target!.mapping.original,
        items: named(
          texts.map(({ name }) => name),
          Kind.Value,
        ),
      }
    : undefined
}

const named = (labels: Iterable<string>, kind: Kind): Completion[] =>
  Array.from(new Set(labels), (label) => ({ label, kind }))

function closingName({ outer, partner, isFinished, delimiters }: EditorTag): Completion[] {
  const label = (partner ?? outer)?.name
  return label
    ? [{ label, kind: Kind.Keyword, text: isFinished ? label : label + delimiters[1] }]
    : []
}

async function fromTypeScript(
  { checker }: Current,
  { path }: LinkedTemplate,
  offset: number,
): Promise<Completion[] | undefined> {
  const target = checker?.targetAt(path, offset)
  if (!target) return undefined
  const suggestions = await checker!.suggestions(target)
  // A dot in a key cannot be written, and the names with a `$` in a type are the projection's own.
  const unusable = target.mapping.role === 'name' ? /\./ : /^(\$|template$|fragment\d+$)/
  return suggestions
    .filter(({ name }) => !unusable.test(name))
    .map(({ name, kind }) => ({ label: name, kind: KINDS[kind], isTyped: true }))
}

/** Without a type, the best guess is a name that the template has elsewhere. */
function namesInUse({ tags }: Cursor, tag: EditorTag, typed: string): Completion[] {
  const holder = typed.slice(0, typed.lastIndexOf('.') + 1)
  const names = tags
    .filter(
      (other) => other !== tag && /^[{&#^]?$/.test(other.sigil) && other.name.startsWith(holder),
    )
    .map(({ name }) => pathOf(name.slice(holder.length))[0])
  return named(
    names.filter((name) => name && name !== '.'),
    Kind.Text,
  )
}

function directiveWords(typed: string, template: LinkedTemplate): Completion[] {
  const [, name = ''] = /^@(\w+)\s/.exec(typed) ?? []
  if (name === 'fragments') return named(fragmentsIn(template), Kind.Reference)
  if (name)
    return named(Object.hasOwn(DIRECTIVE_WORDS, name) ? DIRECTIVE_WORDS[name]! : [], Kind.Value)
  if (!/^(@\w*)?$/.test(typed)) return []
  return Object.entries(DIRECTIVES).map(([key, documentation]) => ({
    label: `@${key}`,
    kind: Kind.Keyword,
    documentation,
  }))
}

function fileNames({ state }: Current, { path }: LinkedTemplate, typed: string): Completion[] {
  const files = state.templates.map((one) => one.path).filter((one) => !isCode(one))
  const names = partialNames(
    path,
    files,
    state.projectOf(path).graph.options,
    typed.startsWith('.'),
  )
  return named(names.keys(), Kind.File)
}

function fragmentsIn({ tree }: LinkedTemplate): string[] {
  const names: string[] = []
  walk(tree.nodes, (node) => {
    if (node.type === 'block' || (node.type === 'section' && !node.inverted)) names.push(node.name)
  })
  return names
}

/** The blocks of the parent around the tag that are not filled yet. */
async function blockNames(
  current: Current,
  { template, tags }: Cursor,
  tag: EditorTag,
): Promise<Completion[]> {
  const name = tag.outer?.sigil === '<' && includedName(tag.outer)
  const parent = name && (await loadPartial(current, template, name))
  const filled = tags.filter((other) => other !== tag && other.outer === tag.outer && opens(other))
  const free = (parent ? blocksIn(parent) : []).filter(
    (block) => !filled.some((one) => one.name === block),
  )
  return named(free, Kind.Reference)
}

/** A template with a fault may not have been linked as far as this name. */
export async function loadPartial(
  { state }: Current,
  template: LinkedTemplate,
  name: string,
): Promise<LinkedTemplate | undefined> {
  const { graph, resolver } = state.projectOf(template.path)
  return template.partials.get(name) ?? graph.loadNamed(name, template.path, resolver)
}
