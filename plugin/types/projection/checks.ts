// Writes the statements that check a template with `@model`. For each name there is one statement,
// which fails to type-check if the types in ../rules reject the name.

import {
  argumentsOf,
  pathOf,
  type Node,
  type PartialNode,
  type SectionNode,
  type Span,
  type Tag,
  type VariableNode,
} from '../../../runtime/syntax/tree.ts'
import { quote, type MappedText, type Piece } from './mapped-text.ts'
import { pathType, type Outline } from './outline.ts'

/** The one declaration that the statements need. */
export const EXPECT = 'declare function $expect<T>(value: T): T'

/**
 * TypeScript 5 and 6 do not check the value of a `return` outside a function, and still answer questions
 * about it. So an access after this prefix does not delay diagnostics. TypeScript 7.1 checks it all the same.
 */
const SKIP = 'if ($expect) return '

/** Gives the name of a scope's type, and declares it if this is the first use. */
type Scope = () => string

export interface Purpose {
  /**
   * Whether to write the statements that can fail. False for a repaired template, whose syntax error
   * is reported instead.
   */
  errors: boolean
  /**
   * The text in the editor, up to any syntax error. Undefined outside an editor. Each segment of a
   * name in this text gets a real property access, which hover, completion and rename work on.
   */
  editable: string | undefined
  /** Whether TypeScript's message is shown as it is. The names that would have been right would crowd it. */
  isShownRaw?: boolean
  /** Whether TypeScript's check passes over the accesses. Only for statements outside a function. */
  skipsAccesses?: boolean
  /** The partial tags whose scope is exported, each as `$scope` and its index here. */
  sharedScopes?: readonly PartialNode[]
}

/**
 * Writes a statement that fails if TypeScript cannot resolve the model. Every name would pass under
 * such a model, and the faulty import may be in a file whose errors are not reported.
 */
export function expectResolved(code: MappedText, model: string, original: Span): void {
  code.line({ text: `$expect<$mustache.Resolved<${model}>>(["@model"])`, original, role: 'check' })
}

export class Checks {
  readonly #code: MappedText
  readonly #outline: Outline
  readonly #purpose: Purpose
  readonly #sharedScopes: Map<PartialNode, number>
  #count = 0

  constructor(code: MappedText, outline: Outline, purpose: Purpose) {
    this.#code = code
    this.#outline = outline
    this.#purpose = purpose
    this.#sharedScopes = new Map(purpose.sharedScopes?.map((node, index) => [node, index]))
  }

  /**
   * A type alias that is written at its first use. An unused one would be an error under
   * `noUnusedLocals`.
   */
  alias(original: Span, type: () => string): Scope {
    let name: string | undefined
    return () => {
      if (name) return name
      const text = type()
      name = `$${this.#count++}`
      this.#code.line(`type ${name} = `, { text, original, role: 'check' })
      return name
    }
  }

  nodes(nodes: readonly Node[], scope: Scope): void {
    for (const node of nodes) {
      if (node.type === 'variable') this.#name(node, scope)
      else if (node.type === 'section') this.#section(node, scope)
      else if (node.type === 'partial') this.#partial(node, scope)
      else if (node.type === 'block') this.nodes(node.children, scope)
    }
  }

  #section(node: SectionNode, scope: Scope): void {
    this.#name(node, scope)
    this.#accesses(node.closing, scope, true)
    const text = this.#outline.textOf(node)
    if (text !== undefined && node.body.end <= (this.#purpose.editable?.length ?? -1))
      this.#access(() => `$mustache.TextsOf<${scope()}, ${this.#outline.tag(node)}>`, text, [
        node.body,
      ])
    this.nodes(
      node.children,
      this.alias(node, () => `$mustache.Inside<${scope()}, ${this.#outline.tag(node)}>`),
    )
  }

  #partial(node: PartialNode, scope: Scope): void {
    if (node.dynamic) this.#name(node, scope)
    const index = this.#sharedScopes.get(node)
    if (index !== undefined) this.#code.line(`export type $scope${index} = ${scope()}`)
    const inclusion = this.#outline.inclusion(node, ({ name }) => `$mustache.Probe<${quote(name)}>`)
    const walked = this.alias(node, () => `$mustache.Walk<${scope()}, ${inclusion}>`)
    const findings = this.#purpose.isShownRaw ? 'Findings' : 'FindingsAndNames'
    this.#expect(node, () => `$mustache.${findings}<${walked()}>`, spansOf(node, [node.name]))
    for (const block of argumentsOf(node)) {
      this.nodes(
        block.children,
        this.alias(block, () => `$mustache.ScopeOfArgument<${walked()}, ${quote(block.name)}>`),
      )
    }
  }

  #name(node: VariableNode | SectionNode | PartialNode, scope: Scope): void {
    const segments = spansOf(node, pathOf(node.name))
    const text = node.type === 'section' ? this.#outline.textOf(node) : undefined
    if (text !== undefined) segments.push([text, (node as SectionNode).body])
    this.#expect(node, () => `$mustache.Segments<${scope()}, ${this.#outline.tag(node)}>`, segments)
    this.#accesses(node, scope, node.type === 'section')
  }

  #expect(tag: Tag, type: () => string, segments: readonly [string, Span][]): void {
    if (!this.#purpose.errors) return
    const elements = segments.flatMap(([segment, original]): Piece[] => [
      { text: quote(segment), original, role: 'check', tag: tag.name },
      ', ',
    ])
    this.#code.line(
      { text: `$expect<${type()}>`, original: tag, role: 'check' },
      '([',
      ...elements,
      '])',
    )
  }

  #accesses(tag: Tag, scope: Scope, isTest = false): void {
    const { editable } = this.#purpose
    if (editable === undefined || tag.nameStart > editable.length) return
    const path = pathOf(tag.name.slice(0, editable.length - tag.nameStart))
    for (const [index, [text, span]] of spansOf(tag, path).entries()) {
      const key = quote(text)
      const isTested = isTest && index === path.length - 1
      const holder = (): string =>
        index
          ? `$mustache.Holder<${scope()}, ${pathType(path.slice(0, index))}, ${key}, ${isTested}>`
          : `$mustache.Visible<${scope()}, ${key}>`
      this.#access(holder, text, text ? [span] : cursorsBefore(span.start, editable))
    }
  }

  /** Reads the key `text` from a value of the type `holder`, once for each span that it stands for. */
  #access(holder: () => string, text: string, spans: readonly Span[]): void {
    if (quote(text) !== `"${text}"`) return
    const type = holder()
    const prefix = this.#purpose.skipsAccesses ? SKIP : ''
    for (const original of spans) {
      this.#code.line('// @ts-ignore')
      this.#code.line(`${prefix}$expect<${type}>(null!)["`, { text, original, role: 'name' }, '"]')
    }
  }
}

/** In `{{  }}` the name may start anywhere among the blanks. */
function cursorsBefore(offset: number, text: string): Span[] {
  const cursors = [{ start: offset, end: offset }]
  while (text[--offset] === ' ') cursors.push({ start: offset, end: offset })
  return cursors
}

function spansOf({ nameStart }: Tag, segments: readonly string[]): [string, Span][] {
  let start = nameStart
  return segments.map((segment) => {
    const span = { start, end: start + segment.length }
    start = span.end + 1
    return [segment, span]
  })
}
