import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { packageRoot } from './project.js'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']

/** The path in CHROMIUM_PATH, else of a Chromium on PATH, else of Playwright's own, if any. */
export async function findChromium() {
  if (process.env.CHROMIUM_PATH) return process.env.CHROMIUM_PATH
  // Ubuntu's package is a script that only says to install a snap, so being there is not enough.
  const installed = NAMES.flatMap(onPath).find(
    (file) => spawnSync(file, ['--version']).status === 0,
  )
  if (installed) return installed
  const { chromium } = await import('playwright-core')
  return [chromium.executablePath()].find(fs.existsSync)
}

/**
 * Vitest's global set-up, so that parallel test files never install at once. A failure here would
 * stop every test, so it is left to those that need a browser.
 */
export async function setup() {
  for (const install of [installWithApt, installWithPlaywright]) {
    if (await findChromium()) return
    install()
  }
}

function installWithApt() {
  const [apt] = onPath('apt-get')
  if (!apt || process.getuid?.() !== 0) return
  console.log('Installing Chromium for the browser tests, with apt-get.')
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } }
  spawnSync(apt, ['update', '-qq'], options)
  spawnSync(apt, ['install', '-qq', '--yes', '--no-install-recommends', 'chromium'], options)
}

function installWithPlaywright() {
  console.log('Installing Chromium for the browser tests, with Playwright.')
  const cli = path.join(packageRoot, 'node_modules/playwright-core/cli.js')
  spawnSync(process.execPath, [cli, 'install', '--no-shell', 'chromium'], { stdio: 'inherit' })
}

function onPath(name) {
  const folders = process.env.PATH?.split(path.delimiter) ?? []
  return folders.map((folder) => path.resolve(folder, name)).filter(fs.existsSync)
}
