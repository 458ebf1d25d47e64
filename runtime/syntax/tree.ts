/** A template's text, and the name that errors give it. */
export interface Source {
  file: string
  text: string
  /** Set for an inline template: the script that holds it, and where a span of `text` is written there. */
  host?: { source: Source; toHost: (span: Span) => Span }
}

/** Offsets into the source text, in UTF-16 code units. The end is exclusive. */
export interface Span {
  start: number
  end: number
}

/**
 * What every tag has. The span includes the delimiters. For a pair of tags, it is the span of the
 * opening tag.
 */
export interface Tag extends Span {
  name: string
  nameStart: number
  line: number
  column: number
}

export type Delimiters = readonly [open: string, close: string]

export interface TextNode extends Span {
  type: 'text'
  /** The text, cut wherever a line starts: `lines.join(indent)` is the output. */
  lines: string[]
}

export interface VariableNode extends Tag {
  type: 'variable'
  escaped: boolean
}

export interface SectionNode extends Tag {
  type: 'section'
  inverted: boolean
  children: Node[]
  closing: Tag
  /** The span between the two tags, without the rest of any line that a tag stands alone on. */
  body: Span
  /** The indentation that comes off its lines, if it is in a block argument. */
  margin: string
  delimiters: Delimiters
}

/**
 * `{{>name}}`, or `{{<name}}` with its block arguments. A partial is treated as a parent without
 * arguments.
 */
export interface PartialNode extends Tag {
  type: 'partial'
  dynamic: boolean
  /**
   * Added to the current indentation. Undefined for a tag in the middle of a line, whose partial is
   * not indented.
   */
  indent: string | undefined
  arguments: BlockNode[]
  /** Set by the build if the tag stands in a place that needs another version of the partial, such as a `pre`. */
  variant?: string
}

export interface BlockNode extends Tag {
  type: 'block'
  children: Node[]
  /** How an argument that replaces this block is indented, as for a partial. */
  indent: string | undefined
  standalone: boolean
}

/** Prints what a function makes of its children's output. Only contextual escaping adds these to a tree. */
export interface FilterNode extends Span {
  type: 'filter'
  /** The name under which runtime/generated.ts exports `apply`. */
  name: string
  apply: (text: string) => string
  children: Node[]
}

export type Node = TextNode | VariableNode | SectionNode | PartialNode | BlockNode | FilterNode

export interface Tree {
  source: Source
  nodes: Node[]
  /** A comment's `name` is its trimmed text. */
  comments: Tag[]
}

/** Visits every node that can render, in source order. */
export function walk(nodes: readonly Node[], visit: (node: Node) => void): void {
  for (const node of nodes) {
    visit(node)
    if (node.type === 'partial') walk(node.arguments, visit)
    else if ('children' in node) walk(node.children, visit)
  }
}

/** The segments of a dotted name. */
export function pathOf(name: string): [string, ...string[]] {
  return name === '.' ? [name] : (name.split('.') as [string, ...string[]])
}

export function partialsIn(nodes: readonly Node[]): PartialNode[] {
  const partials: PartialNode[] = []
  walk(nodes, (node) => {
    if (node.type === 'partial') partials.push(node)
  })
  return partials
}

/** Of two arguments with one name, the later one counts. */
export function argumentsOf(node: PartialNode): BlockNode[] {
  return [...new Map(node.arguments.map((block) => [block.name, block])).values()]
}

/**
 * The nodes with each one replaced by what `replace` makes of it. `replace` gets a node after its
 * children, and also the `original`. Where nothing changes, the same arrays and nodes come back.
 */
export function mapNodes(
  nodes: readonly Node[],
  replace: (node: Node, original: Node) => readonly Node[],
): Node[] {
  const mapped = nodes.flatMap((node) => {
    const field = node.type === 'partial' ? 'arguments' : 'children'
    const inner = (node as { arguments?: Node[]; children?: Node[] })[field]
    const replaced = inner && mapNodes(inner, replace)
    return replace(replaced === inner ? node : { ...node, [field]: replaced }, node)
  })
  const isSame = mapped.length === nodes.length && mapped.every((node, at) => node === nodes[at])
  return isSame ? (nodes as Node[]) : mapped
}
