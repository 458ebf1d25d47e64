import { LINE_START } from '../../runtime/partials/indent.ts'
import { literal } from './literal.ts'

/**
 * The operands that make up a text in which lines start. They read `text`, which gives each at the
 * current indentation.
 */
export function indentedText(lines: readonly string[]): string[] {
  // Should the template hold the mark itself, that goes around `text`.
  const runs: string[][] = [[]]
  for (const line of lines) {
    const [first, ...others] = line.split(LINE_START)
    runs.at(-1)!.push(first!)
    for (const other of others) runs.push([LINE_START], [other])
  }
  return runs.map((run) => (run.length > 1 ? `text[${literal(withMarks(run))}]` : literal(run[0]!)))
}

function withMarks(lines: readonly string[]): string {
  const implied = (line: string, index: number): boolean =>
    !index || (line !== '' && lines[index - 1]!.endsWith('\n'))
  return lines.map((line, index) => (implied(line, index) ? line : LINE_START + line)).join('')
}
