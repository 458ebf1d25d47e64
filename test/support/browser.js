import { chromium } from 'playwright-core'
import { onTestFinished } from 'vitest'
import { findChromium } from './chromium.js'

/** A headless Chromium for the tests of one file: launch it in `beforeAll`, close it in `afterAll`. */
export async function launchBrowser() {
  const executablePath = await findChromium()
  if (!executablePath) {
    throw new Error('Found no Chromium and could not install one. Set CHROMIUM_PATH to its path.')
  }
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--disable-quic'],
  })
  // One for all pages, since a new one costs more than most tests.
  const context = await browser.newContext()
  context.setDefaultTimeout(20_000)

  return {
    /**
     * Loads `url` in a Playwright page that lasts until the current test ends. `errors` gathers its
     * uncaught exceptions and console errors, among them failed requests and policy violations.
     */
    async open(url) {
      const page = await context.newPage()
      onTestFinished(() => page.close())

      const errors = []
      page.on('pageerror', (error) => errors.push(String(error)))
      page.on('console', (message) => {
        // Vite's placeholder page under `bundledDev` names no icon.
        if (message.type() === 'error' && !message.location().url.endsWith('/favicon.ico'))
          errors.push(message.text())
      })
      await page.goto(url)
      return { page, errors }
    },
    close: () => browser.close(),
  }
}
