// Someone who follows guides word for word, from an empty folder.

import fs from 'node:fs'
import path from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { expect, onTestFinished } from 'vitest'
import { freePort } from '../support/commands.js'
import { createEmptyProject } from '../support/package.js'
import { readGuide } from './markdown.js'
import { openTerminal } from './terminal.js'

/** Takes the options of `openTerminal`. The result also serves as a project for other test tools. */
export async function startReader(options) {
  const folder = createEmptyProject()
  fs.rmSync(folder.path('package.json'))
  onTestFinished(folder.remove)
  const terminal = openTerminal(folder.root, options)
  const port = await freePort()
  let last = { output: '', error: undefined }

  const reader = {
    get root() {
      return terminal.folder
    },
    get server() {
      return terminal.server
    },
    path: (file) => path.join(reader.root, file),
    read: (file) => fs.readFileSync(reader.path(file), 'utf8'),
    write(files) {
      for (const [file, text] of Object.entries(files))
        folder.write({ [path.relative(folder.root, reader.path(file))]: text })
    },
    run: terminal.run,
    stop: terminal.stop,
    take,
    open,
  }

  /** A command may fail only if the guide shows its output next. */
  async function take(steps) {
    for (const [index, step] of steps.entries()) {
      if (step.kind === 'file') reader.write({ [step.file]: step.text.replaceAll('3000', port) })
      else if (step.kind === 'edit') edit(step)
      else if (step.kind === 'output') expect(last.output).toContain(step.text)
      else {
        await runAll(step.lines)
        if (last.error && steps[index + 1]?.kind !== 'output') throw last.error
      }
    }
    return last
  }

  function edit({ file, before, after }) {
    const pieces = reader.read(file).split(before)
    expect(pieces, `${file} should have this once:\n${before}`).toHaveLength(2)
    reader.write({ [file]: pieces.join(after) })
  }

  async function runAll(lines) {
    last = { output: '', error: undefined }
    try {
      for (const line of lines) last.output += (await terminal.run(line)) ?? ''
    } catch (error) {
      last = { output: error.message, error }
    }
    last.output = stripVTControlCharacters(last.output)
  }

  /** Opens a guide, whose sections are then taken in order. */
  function open(name) {
    const unread = readGuide(name)
    function stepsThrough(heading) {
      const index = unread.findIndex((section) => section.heading === heading)
      if (index < 0) throw new Error(`No section "${heading}" is left in ${name}.`)
      return unread.splice(0, index + 1).flatMap((section) => section.steps)
    }
    return {
      /** Takes all steps up to the end of that section. Gives the last `{ output, error }`. */
      followThrough: (heading) => take(stepsThrough(heading)),
      /** Gives those steps to the test, and does not take them. */
      skipThrough: stepsThrough,
      expectFinished: () => expect(unread.flatMap((section) => section.steps)).toEqual([]),
    }
  }

  return reader
}

/** A reader in the project of first-app.md, which several guides start from. */
export async function startInFirstApp() {
  const reader = await startReader()
  await reader.open('first-app.md').followThrough('Render it')
  return reader
}
