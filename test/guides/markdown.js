// A guide as a list of steps. Each fenced block is one:
//
//   sh           commands, one to a line
//   text         part of what the last command printed
//   diff         an edit to the file that its first line names in a comment
//   any other    the whole of the file that its first line names in a comment

import fs from 'node:fs'
import path from 'node:path'
import { packageRoot } from '../support/project.js'

export const GUIDES = path.join(packageRoot, 'docs/guides')

const HEADING_OR_BLOCK = /^#+ (?<heading>[^\n]+)$|^```(?<language>\w*)\n(?<code>.*?)^```$/gms
const FILE_NAME = /^ ?(?:\/\/|\/\*|{{!|<!--) ([\w./-]+\.\w+)(?: \*\/| }}| -->)?\n/

/** Gives `[{ heading, steps }]`. */
export function readGuide(name) {
  const markdown = fs.readFileSync(path.join(GUIDES, name), 'utf8').replaceAll('\r\n', '\n')
  const sections = []
  for (const { groups } of markdown.matchAll(HEADING_OR_BLOCK)) {
    if (groups.heading) sections.push({ heading: groups.heading, steps: [] })
    else sections.at(-1).steps.push(stepOf(groups))
  }
  return sections
}

function stepOf({ language, code }) {
  if (language === 'sh') return { kind: 'commands', lines: code.trimEnd().split('\n') }
  if (language === 'text') return { kind: 'output', text: code.trimEnd() }

  const [firstLine, file] = FILE_NAME.exec(code) ?? []
  if (!file) throw new Error(`This block names no file, so no test can follow it:\n${code}`)
  if (language !== 'diff') return { kind: 'file', file, text: code }

  const lines = code.slice(firstLine.length).split(/(?<=\n)/)
  const without = (sign) =>
    lines.flatMap((line) => (line[0] === sign ? [] : line.replace(/^[ +-]/, ''))).join('')
  return { kind: 'edit', file, before: without('+'), after: without('-') }
}
