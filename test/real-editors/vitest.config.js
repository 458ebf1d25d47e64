import { defineConfig } from 'vitest/config'

// `npm run test:editors`. These are not part of `npm test`, because they need programs that npm
// cannot install.
export default defineConfig({
  test: {
    root: import.meta.dirname,
    globalSetup: '../support/chromium.js',
    reporters: 'verbose',
    testTimeout: 180_000,
    // The first run installs the extension's packager.
    hookTimeout: 300_000,
    expect: { poll: { timeout: 40_000, interval: 100 } },
  },
})
