import { launchBrowser } from '../support/browser.js'

let launched

/** One Chromium for all the checks, launched when the first needs it. */
export const browser = {
  open: async (url) => (await (launched ??= launchBrowser())).open(url),
  close: async () => (await launched)?.close(),
}
