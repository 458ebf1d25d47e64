import * as errors from '../errors.ts'
import { argumentsError, blockHelperError, elseError, partialBlockError } from './handlebars.ts'
import { locate } from './locate.ts'
import { scan, type Token } from './scan.ts'
import type { Delimiters, Node, Source, Span, Tag, TextNode, Tree } from './tree.ts'

export const MAX_SIZE: number = 10 * 1024 * 1024
const MAX_NESTING = 200
const BLANKS = /[ \t]*/y

export interface ParseOptions {
  delimiters?: Delimiters
  /** The text goes on from the middle of a line, as a lambda's result does. */
  inline?: boolean
  /** Parses only this part, which follows the tag `opener`, and takes `margin` off its lines. */
  part?: Span & { margin: string; opener: Tag }
}

/** The nodes between a pair of tags, while they are being read. */
interface Body {
  nodes: Node[]
  /** The opening tag. Absent at the top level. */
  opener?: Token
  /**
   * The indentation to remove from each line. A block argument takes the indentation of the block
   * that it replaces, and loses its own.
   */
  margin: string
  /** Where the first line starts, even if that is in the middle of a line of the source. */
  firstLine: number
}

/** Parses a template, or throws a positioned error. */
export function parse(source: Source, options: ParseOptions = {}): Tree {
  const { text } = source
  if (text.length > MAX_SIZE) throw errors.fileTooLarge(locate(source, { start: 0, end: 0 }))

  const {
    start: from,
    end: to,
    margin,
  } = options.part ?? { start: 0, end: text.length, margin: '' }
  const tokens = scan(source, options.delimiters ?? ['{{', '}}'], options.part?.opener)
  const comments: Tag[] = []
  let cursor = from
  let depth = 0

  const root: Body = { nodes: [], margin, firstLine: options.inline ? -1 : from }
  readBody(root)
  addText(root, cursor, to, false)
  return { source, nodes: root.nodes, comments }

  /**
   * Reads up to the body's closing tag, and returns that tag. The caller must add the text before it.
   */
  function readBody(body: Body): Token | undefined {
    const { opener } = body
    if (opener && ++depth > MAX_NESTING) throw errors.nestingTooDeep(locate(source, opener.tag))

    for (let token = nextToken(); token; token = nextToken()) {
      const misplaced = opener && '#^'.includes(opener.sigil) && elseError(source, token, opener)
      if (misplaced) throw misplaced
      if (!token.tag.name && token.sigil !== '!') throw errors.tagEmpty(locate(source, token.tag))
      if (token.sigil !== '/') {
        readTag(body, token)
        continue
      }
      if (!opener) throw errors.sectionUnopened(locate(source, token.tag), token.tag.name)
      if (!closes(token, opener)) throw unclosed(opener, token)
      depth--
      return token
    }
    if (opener) throw unclosed(opener)
    return undefined
  }

  function nextToken(): Token | undefined {
    const token: Token | undefined = tokens.next().value
    return token && token.tag.start < to ? token : undefined
  }

  function readTag(body: Body, token: Token): void {
    const { sigil, tag } = token
    if (sigil === '#' || sigil === '^') return readSection(body, token)
    if (sigil === '>' || sigil === '<') return readPartial(body, token)
    if (sigil === '$') return (body.opener?.sigil === '<' ? readArgument : readBlock)(body, token)

    const silent = sigil === '!' || sigil === '='
    pass(body, token, silent && isStandalone(token))
    if (sigil === '!') comments.push(tag)
    if (!silent) body.nodes.push({ type: 'variable', ...tag, escaped: sigil === '' })
  }

  function readSection(body: Body, token: Token): void {
    pass(body, token, isStandalone(token))
    const start = cursor
    const inner: Body = { nodes: [], opener: token, margin: body.margin, firstLine: -1 }
    const closer = readBody(inner)!
    const end = pass(inner, closer, isStandalone(closer))
    body.nodes.push({
      type: 'section',
      ...token.tag,
      inverted: token.sigil === '^',
      children: inner.nodes,
      closing: closer.tag,
      body: { start, end },
      margin: body.margin,
      delimiters: token.delimiters,
    })
  }

  function readPartial(body: Body, token: Token): void {
    const textStart = cursor
    const inner: Body = { nodes: [], opener: token, margin: body.margin, firstLine: -1 }
    cursor = token.tag.end
    const last = token.sigil === '<' ? readBody(inner)! : token

    // To decide whether a parent is standalone, treat everything from its opening tag to its closing
    // tag as one tag.
    const whole = { ...token, tag: { ...token.tag, end: last.tag.end }, clearTo: last.clearTo }
    const standalone = isStandalone(whole)
    cursor = textStart
    pass(body, whole, standalone)

    const { name, nameStart } = token.tag
    const target = name.replace(/^\*\s*/, '')
    if (!target) throw errors.tagEmpty(locate(source, token.tag))
    body.nodes.push({
      type: 'partial',
      ...token.tag,
      name: target,
      nameStart: nameStart + name.length - target.length,
      dynamic: target !== name,
      indent: standalone ? indentAt(token.clearFrom!, body) : undefined,
      arguments: inner.nodes.filter((node) => node.type === 'block'),
    })
  }

  /**
   * Reads a block that a caller may replace. The blanks before it indent its own content or the
   * caller's, whichever renders.
   */
  function readBlock(body: Body, token: Token): void {
    const { tag, clearFrom, clearTo } = token
    const standalone = isStandalone(token)
    const inner: Body = { nodes: [], opener: token, margin: body.margin, firstLine: -1 }
    let indent: string | undefined
    if (clearFrom === undefined) pass(body, token, false)
    else {
      addText(body, cursor, clearFrom, false)
      if (!standalone) addText({ ...inner, firstLine: clearFrom }, clearFrom, tag.start, true)
      cursor = standalone ? clearTo! : tag.end
      indent = indentAt(standalone ? firstContent(cursor) : clearFrom, body)
    }
    const closer = readBody(inner)!
    pass(inner, closer, isStandalone(closer))
    body.nodes.push({ type: 'block', ...tag, children: inner.nodes, indent, standalone })
  }

  /**
   * Reads a block inside a parent tag. Text around the block is dropped, so each of its tags stands
   * alone if the side that faces the body is blank.
   */
  function readArgument(body: Body, token: Token): void {
    const { tag, clearTo } = token
    cursor = clearTo ?? tag.end
    const margin = clearTo === undefined ? body.margin : blanksAt(firstContent(cursor))
    const inner: Body = { nodes: [], opener: token, margin, firstLine: cursor }
    const closer = readBody(inner)!
    addText(inner, cursor, closer.clearFrom ?? closer.tag.start, false)
    cursor = closer.tag.end
    body.nodes.push({
      type: 'block',
      ...tag,
      children: inner.nodes,
      indent: undefined,
      standalone: false,
    })
  }

  /** Adds the text before a tag and moves past the tag. Returns where that text ends. */
  function pass(body: Body, token: Token, standalone: boolean): number {
    const end = standalone ? token.clearFrom! : token.tag.start
    addText(body, cursor, end, !standalone)
    cursor = standalone ? token.clearTo! : token.tag.end
    return end
  }

  /**
   * Adds the text from `start` to `end`. `continues` says that a tag follows on the same line, so a
   * line that starts exactly at `end` must be indented too.
   */
  function addText(body: Body, start: number, end: number, continues: boolean): void {
    const atLineStart = text[start - 1] === '\n'
    const opensLine = atLineStart || start === body.firstLine
    if (start === end && !(opensLine && continues)) return

    const lines = text.slice(start, end).split(/(?<=\n)/)
    if (continues && end > start && text[end - 1] === '\n') lines.push('')
    for (let index = atLineStart ? 0 : 1; body.margin && index < lines.length; index++) {
      lines[index] = withoutMargin(lines[index]!, body.margin)
    }
    const node: TextNode = { type: 'text', start, end, lines: opensLine ? ['', ...lines] : lines }
    body.nodes.push(node)
  }

  function blanksAt(offset: number): string {
    BLANKS.lastIndex = offset
    return BLANKS.exec(text)![0]
  }

  function indentAt(lineStart: number, body: Body): string {
    return withoutMargin(blanksAt(lineStart), body.margin)
  }

  /** The start of the first line that is not blank: a blank one says nothing about indentation. */
  function firstContent(lineStart: number): number {
    const blankLine = /[ \t]*\r?\n/y
    blankLine.lastIndex = lineStart
    while (blankLine.test(text)) lineStart = blankLine.lastIndex
    return lineStart
  }

  function unclosed(opener: Token, found?: Token): errors.TemplateError {
    const { name, line } = opener.tag
    const [open, close] = (found ?? opener).delimiters
    const expected = `${open}/${name}${close}`
    const key = opener.sigil === '$' ? `$${name}` : undefined
    return (
      blockHelperError(source, opener) ??
      partialBlockError(source, opener) ??
      (found && argumentsError(source, opener, found)) ??
      (found
        ? errors.sectionMismatched(locate(source, found.tag), expected, line, key)
        : errors.sectionUnclosed(locate(source, opener.tag), name, expected, key))
    )
  }
}

export function isStandalone(token: Token): boolean {
  return token.clearFrom !== undefined && token.clearTo !== undefined
}

function closes(closer: Token, opener: Token): boolean {
  const nameOf = ({ tag }: Token): string =>
    opener.sigil === '<' ? tag.name.replace(/^\*\s*/, '') : tag.name
  return nameOf(closer) === nameOf(opener)
}

export function withoutMargin(line: string, margin: string): string {
  let length = 0
  while (length < margin.length && line[length] === margin[length]) length++
  return line.slice(length)
}
