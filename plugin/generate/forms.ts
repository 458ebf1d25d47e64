// The two functions that statements.ts can write: one builds a string, and one writes bytes to a sink.

import { LINE_START } from '../../runtime/partials/text-table.ts'
import { braced, fill, type Code, type Position } from './code.ts'
import { literal, literals } from './literal.ts'
import type { Module } from './module.ts'
import { fastArguments } from './names.ts'

/** A statement, or an expression whose value is the next piece of the string. */
export type Step = { statement: Code } | { operand: Code }

export interface Form {
  /** The declarations that the steps so far rely on. */
  readonly prologue: Set<string>
  /** Static text, cut where lines start. */
  text(lines: readonly string[]): Step[]
  value(code: string, isEscaped: boolean, tag: Position): Step
  /** A quicker `value`, for an escaped tag that has one ordinary key. */
  simpleValue?: ((context: string, key: string, tag: Position) => Step) | undefined
  /** An expression whose value is finished text. */
  string(code: string, tag: Position): Step
  /** As `string`, for an expression that has its own positions. */
  expression(code: Code): Step
  /** What a `Render` gives. */
  call(render: string, context: string, inclusion: string, tag: Position): Step
  /** Prepares the value of a section. */
  list(code: string, tag: Position): string
  /** What follows each pass of a section. */
  readonly afterPass: Step[]
  /** An expression for the current indentation, followed by `more`. */
  indent(more: string): string
  /** The statements of the function's body, after the prologue. */
  finish(steps: readonly Step[]): Code[]
}

/** Longer chains of `+` are hard to read, and overflow the stack of a bundler's parser. */
const MAX_OPERANDS = 32

/** The steps as statements. Neighbouring operands are appended to `out` together. */
export function statementsOf(steps: readonly Step[], first = 'out += '): Code[] {
  const lines: Code[] = []
  let operands: Code[] = []
  function flush(): void {
    const [head, ...more] = fill(operands, ' +')
    if (head)
      lines.push([lines.length ? 'out += ' : first, head], ...more.map((line) => ['  ', line]))
    operands = []
  }
  for (const step of steps) {
    if ('statement' in step || operands.length === MAX_OPERANDS) flush()
    if ('statement' in step) lines.push(step.statement)
    else operands.push(step.operand)
  }
  flush()
  return lines
}

export function blockOf(steps: readonly Step[]): Code {
  return braced(statementsOf(steps))
}

export function stringForm(module: Module): Form {
  const prologue = new Set<string>()
  const isFast = module.target.favours === 'speed'

  /** Texts in which a line starts are read from `text`, which gives them at the current indentation. */
  function operandsOf(lines: readonly string[]): string[] {
    if (lines.length === 1) return [literal(lines[0]!)]
    // The table cannot hold a text that has the mark for a line start in it.
    if (lines.some((line) => line.includes(LINE_START)))
      return [`${literals(lines)}.join(inclusion.indent)`]
    const textAt = module.constant('text at', module.pure('textTable'))
    prologue.add(`const text = ${textAt}(inclusion.indent)`)
    return [`text[${literal(withMarks(lines))}]`]
  }

  const string: Form['string'] = (text, tag) => ({ operand: { text, tag } })
  const simpleValue: Form['simpleValue'] = (context, key, tag) => {
    prologue.add('const { escape } = inclusion')
    return string(module.call('fastVariable', 'escape', ...fastArguments(context, key)), tag)
  }
  return {
    prologue,
    string,
    expression: (operand) => ({ operand }),
    afterPass: [],
    text: (lines) => operandsOf(lines).flatMap((operand) => (operand === "''" ? [] : { operand })),
    value(code, isEscaped, tag) {
      if (!isEscaped) {
        const toText = module.helper('toText')
        return string(isFast ? module.call('fastText', code, toText) : `${toText}(${code})`, tag)
      }
      prologue.add('const { escape } = inclusion')
      return string(isFast ? module.call('fastEscape', 'escape', code) : `escape(${code})`, tag)
    },
    simpleValue: isFast ? simpleValue : undefined,
    call: (render, context, inclusion, tag) => string(`${render}(${context}, ${inclusion})`, tag),
    list: (code) => code,
    indent: (more) => (more ? operandsOf(['', more])[0]! : 'inclusion.indent'),
    finish(steps) {
      const start = steps[0] && 'operand' in steps[0] ? [] : [{ operand: "''" }]
      const isOneStatement =
        steps.length <= MAX_OPERANDS && steps.every((step) => 'operand' in step)
      if (isOneStatement) return statementsOf([...start, ...steps], 'return ')
      return [...statementsOf([...start, ...steps], 'let out = '), 'return out']
    },
  }
}

function withMarks(lines: readonly string[]): string {
  const isImplied = (line: string, index: number): boolean =>
    !index || (line !== '' && lines[index - 1]!.endsWith('\n'))
  return lines.map((line, index) => (isImplied(line, index) ? line : LINE_START + line)).join('')
}

export function byteForm(module: Module): Form {
  const prologue = new Set<string>()
  /** The index of each static text, which is encoded when the function first runs. */
  const texts = new Map<string, number>()
  const statement = (text: string, tag: Position): Step => ({ statement: { text, tag } })

  return {
    prologue,
    afterPass: [{ statement: 'if (sink.full) yield' }],
    text(lines) {
      if (lines.length === 1 && !lines[0]) return []
      const entry = literals(lines)
      if (!texts.has(entry)) texts.set(entry, texts.size)
      return [{ statement: `sink.put(bytes[${texts.get(entry)}])` }]
    },
    value(code, isEscaped, tag) {
      if (isEscaped) prologue.add('const { escape } = inclusion')
      const escape = isEscaped ? 'escape' : module.helper('toText')
      return statement(module.call('print', 'sink', escape, code), tag)
    },
    string: (code, tag) => statement(`sink.text(${code})`, tag),
    expression: (code) => ({ statement: ['sink.text(', code, ')'] }),
    call(render, context, inclusion, tag) {
      prologue.add('let rest')
      const write = module.call('writeWith', 'sink', render, context, inclusion)
      return statement(`if ((rest = ${write})) yield* rest`, tag)
    },
    list: (code, { line, column }) =>
      module.call('lazily', 'sink', code, 'inclusion', line, column),
    indent: (more) => (more ? `inclusion.indent + ${literal(more)}` : 'inclusion.indent'),
    finish(steps) {
      if (texts.size) {
        const lines = Array.from(texts, ([entry, index]) => `/* ${index} */ ${entry},`)
        const table = [`/* @__PURE__ */ ${module.helper('encodable')}([`, { lines }, '])']
        prologue.add(`const bytes = ${module.declare('bytes at', table)}(inclusion.indent)`)
      }
      return statementsOf(steps)
    },
  }
}
