import mustache from 'vite-plugin-typed-mustache'
import { defineConfig } from 'vitest/config'

// `npm start` serves the playground, and `npm test` runs everything under test/ but the frameworks
// and the real editors.
export default defineConfig({
  root: 'playground',
  plugins: [mustache()],
  test: {
    root: '.',
    include: ['test/**/*.test.js'],
    exclude: ['**/node_modules/**', 'test/frameworks/**', 'test/real-editors/**'],
    globalSetup: 'test/support/chromium.js',
    maxWorkers: '100%',
    // Or each file would load the bundlers and Playwright again.
    isolate: false,
    reporters: 'dot',
    silent: 'passed-only',
    testTimeout: 60_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 20_000, interval: 20 } },
    // Built code and the bundles that tests make are run by Node itself, as they are for users.
    server: { deps: { external: [/\/dist\//, /typed-mustache-test-/] } },
  },
})
