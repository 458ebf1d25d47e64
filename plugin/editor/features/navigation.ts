// Go to definition, references and rename.

import { ErrorCodes, ResponseError } from 'vscode-languageserver'
import { splitFragment } from '../../../runtime/syntax/fragments.ts'
import { partialsIn, walk, type Span } from '../../../runtime/syntax/tree.ts'
import type { LinkedTemplate } from '../../graph/template.ts'
import { fromRoot } from '../../paths.ts'
import { cursorAt, includedName, inFile, isBlock, type Cursor } from '../cursor.ts'
import { nameSpan } from '../tags.ts'
import type { FileSpan, Occurrence } from '../typescript/service.ts'
import type { Current } from '../workspace.ts'
import { blockSites, filledBy, namesOf, relatedTo } from './blocks.ts'
import { loadPartial } from './completion.ts'
import type { Edit } from './fixes.ts'
import { wordAt } from './hover.ts'

/** A thing that has a name: a key or a type, a block, or a partial. */
export interface Subject {
  kind: 'key' | 'block' | 'partial'
  /** Its name at the cursor. */
  span: Span
  declarations: FileSpan[]
  /** Includes the declarations, unless a file is what is declared. */
  occurrences(): Promise<(FileSpan & Partial<Occurrence>)[]>
}

export async function subjectAt(
  current: Current,
  path: string,
  offset: number,
): Promise<Subject | undefined> {
  const { state, checker } = current
  const cursor = cursorAt(state, path, offset)
  if (cursor?.tag && isBlock(cursor.tag)) return blockAt(current, cursor)
  if (cursor?.tag && includedName(cursor.tag)) return partialAt(current, cursor)

  const mapping = checker?.targetAt(path, offset)?.mapping
  if (!checker || (cursor && !mapping)) return undefined
  const span = mapping?.role === 'name' ? mapping.original : wordAt(state.textOf(path), offset)
  const declarations = await checker.declarations(path, span.start)
  if (!declarations.length) return undefined
  return { kind: 'key', span, declarations, occurrences: () => checker.occurrences(declarations) }
}

function blockAt({ state }: Current, { template, tag }: Cursor): Subject | undefined {
  const opening = tag!.sigil === '/' ? tag!.partner! : tag!
  const site = blockSites(template, opening.name).find(({ node }) => node.start === opening.start)
  if (!site) return undefined
  return {
    kind: 'block',
    span: inFile(template, nameSpan(tag!)),
    declarations: filledBy(site).flatMap((block) => namesOf(block).slice(0, 1)),
    occurrences: async () => relatedTo(site, state.templates).flatMap(namesOf),
  }
}

async function partialAt(
  current: Current,
  { template, tag }: Cursor,
): Promise<Subject | undefined> {
  const name = includedName(tag!)!
  const partial = await loadPartial(current, template, name)
  if (!partial) return undefined
  const isSame = (other: LinkedTemplate | undefined): boolean => other?.path === partial.path
  return {
    kind: 'partial',
    span: inFile(template, nameSpan(tag!)),
    declarations: [{ ...startOf(partial, splitFragment(name)[1]), file: partial.path }],
    occurrences: async () =>
      current.state.templates.flatMap((includer) =>
        partialsIn(includer.tree.nodes)
          .filter((node) => !node.dynamic && isSame(includer.partials.get(node.name)))
          .map((node) => ({ ...inFile(includer, nameSpan(node)), file: includer.path })),
      ),
  }
}

function startOf({ parsed }: LinkedTemplate, fragment: string | undefined): Span {
  let span: Span | undefined
  walk(parsed.tree.nodes, (node) => {
    const isFragment = node.type === 'block' || (node.type === 'section' && !node.inverted)
    if (isFragment && node.name === fragment) span ??= nameSpan(node)
  })
  return span ?? { start: 0, end: 0 }
}

const refusal = (message: string): Error => new ResponseError(ErrorCodes.InvalidRequest, message)

export function assertRenamable({ state }: Current, { kind, declarations }: Subject): void {
  if (kind === 'partial') throw refusal('A partial has the name of its file, so rename the file.')
  const isForeign = ({ file }: FileSpan): boolean =>
    /(^|\/)node_modules\/|\/lib\.[^/]*d\.ts$/.test(fromRoot(state.root, file))
  if (declarations.some(isForeign)) throw refusal('This name is declared in a dependency.')
  if (declarations.some(({ start, end }) => start === end))
    throw refusal('This has no name to change.')
}

export async function rename(current: Current, subject: Subject, name: string): Promise<Edit[]> {
  assertRenamable(current, subject)
  const allowed = subject.kind === 'block' ? /^[^\s{}]+$/ : /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u
  // `{{$ref}}` would open a block.
  if (!allowed.test(name) || name[0] === '$')
    throw refusal(`"${name}" cannot be a name in both a template and TypeScript.`)
  return (await subject.occurrences()).map(({ file, start, end, isShorthand }) => {
    const text = isShorthand ? `${name}: ${current.state.textOf(file).slice(start, end)}` : name
    return { file, start, end, text }
  })
}
