// VS Code in Chromium, with the packaged extension, driven through its keyboard.

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { chromium } from 'playwright-core'
import { globSync } from 'tinyglobby'
import { expect, vi } from 'vitest'
import { findChromium } from '../support/chromium.js'
import { run, userEnvironment } from '../support/commands.js'
import { createEmptyProject } from '../support/package.js'
import { packageRoot } from '../support/project.js'
import { CODE_SERVER } from './programs.js'

const SETTINGS = {
  // Nothing here may reach the network.
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'workbench.enableExperiments': false,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'typescript.disableAutomaticTypeAcquisition': true,
  'chat.disableAIFeatures': true,

  'files.autoSave': 'off',
  'git.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.colorTheme': 'Default Dark Modern',
  'editor.minimap.enabled': false,
  // Or a server that sees only one file would answer while the project loads.
  'typescript.tsserver.useSyntaxServer': 'never',
}

/** Gives `{ open(folder), log(), close() }`. */
export async function launchVsCode() {
  const extension = path.join(packageRoot, 'editors/vscode')
  await run(extension, 'npm', ['run', 'package'])

  const home = createEmptyProject({
    'data/User/settings.json': JSON.stringify(SETTINGS),
    'config.yaml': 'auth: none\nbind-addr: 127.0.0.1:0\n',
  })
  const env = {
    ...userEnvironment(),
    HOME: home.root,
    // conda-forge's launcher runs the first Node on PATH, and needs the one that came with it.
    PATH: path.dirname(CODE_SERVER) + path.delimiter + process.env.PATH,
    EXTENSIONS_GALLERY: '{}',
  }
  const flags = [
    `--config=${home.path('config.yaml')}`,
    `--user-data-dir=${home.path('data')}`,
    `--extensions-dir=${home.path('extensions')}`,
    '--disable-telemetry',
    '--disable-update-check',
    '--disable-proxy',
  ]
  let output = ''
  function start(...more) {
    const child = spawn(CODE_SERVER, [...flags, ...more], { env, detached: true })
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text))
    return { child, exited: once(child, 'exit') }
  }

  const [status] = await start('--install-extension', path.join(extension, 'typed-mustache.vsix'))
    .exited
  expect(status, output).toBe(0)
  const browser = await chromium.launch({
    executablePath: await findChromium(),
    args: ['--disable-gpu'],
  })
  const server = start()
  async function close() {
    await browser.close()
    // The whole group: the extension hosts, TypeScript's servers and ours.
    if (server.child.exitCode === null) process.kill(-server.child.pid, 'SIGKILL')
    await server.exited
    home.remove()
  }
  const url = await vi
    .waitUntil(() => /http:\/\/127\.0\.0\.1:\d+\//.exec(output)?.[0], { timeout: 60_000 })
    .catch(async () => {
      await close()
      throw new Error(`code-server printed no URL:\n${output}`)
    })

  async function open(folder) {
    const page = await browser.newPage({
      viewport: { width: 1100, height: 460 },
      deviceScaleFactor: 2,
    })
    page.setDefaultTimeout(60_000)
    await page.route(
      (address) => address.hostname !== '127.0.0.1',
      (route) => route.abort(),
    )
    await page.goto(`${url}?folder=${encodeURIComponent(folder)}`)
    await page.locator('.explorer-item').first().waitFor()
    return drive(page)
  }
  /** What the extension has written to its Output channel. */
  function log() {
    const files = globSync('data/logs/**/Typed Mustache.log', { cwd: home.root, absolute: true })
    return files.map((file) => fs.readFileSync(file, 'utf8')).join('')
  }
  return { open, log, close }
}

function drive(page) {
  const { keyboard } = page
  const texts = async (selector) =>
    (await page.locator(selector).allInnerTexts()).map((text) => text.replaceAll('\u00a0', ' '))

  /** Types into the quick input, and takes the first row once it has `label`. */
  async function pick(text, label) {
    const row = page.locator('.quick-input-list .monaco-list-row.focused', { hasText: label })
    // Try again, since the input closes whenever something else takes the focus.
    await vi.waitFor(async () => {
      await keyboard.press('F1')
      await page.locator('.quick-input-box input').fill(text, { timeout: 3000 })
      await row.waitFor({ timeout: 5000 })
    }, 60_000)
    await keyboard.press('Enter')
  }

  return {
    page,
    keyboard,
    texts,
    command: (title) => pick(`>${title}`, title),
    /** `place` is `file:line:column`. */
    async goTo(place) {
      const [file, line, column] = place.split(':')
      await pick(place, path.basename(file))
      await page.locator(`.monaco-editor.focused[data-uri$="${file}"]`).waitFor()
      await page.getByText(`Ln ${line}, Col ${column}`).waitFor()
    },
    /** Opens the quick fixes at the cursor, with the one that has `label` chosen. */
    async offerFix(label) {
      // The menu lists what the servers had when it opened, so open it again until the fix is there.
      await vi.waitFor(async () => {
        await keyboard.press('Escape')
        await keyboard.press('Control+.')
        await page.locator('.action-widget .focused', { hasText: label }).waitFor({ timeout: 5000 })
      }, 60_000)
    },
    /** Of the editor and the panel below it. */
    async screenshot(file) {
      const [top, bottom] = await Promise.all(
        ['.part.editor', '.part.panel'].map((part) => page.locator(part).boundingBox()),
      )
      await page.screenshot({ path: file, clip: { ...top, height: top.height + bottom.height } })
    },
    /** The rows of the Problems panel, which must be open. */
    problems: async () =>
      (await texts('.markers-panel .marker-message-details-container')).join('\n'),
    notifications: async () => (await texts('.notification-list-item-message')).join('\n'),
    /** The lines in view, which are not in the DOM in their order. */
    lines: () =>
      page
        .locator('.editor-instance .view-line')
        .evaluateAll((lines) =>
          lines
            .sort((a, b) => a.offsetTop - b.offsetTop)
            .map((line) => line.textContent.replaceAll('\u00a0', ' ')),
        ),
  }
}
