import mustache from 'vite-plugin-typed-mustache'
import { defineConfig } from 'vitest/config'

// `npm start` serves the playground, and `npm test` runs the tests that install nothing.
export default defineConfig({
  root: 'playground',
  plugins: [mustache()],
  test: {
    root: '.',
    include: ['test/**/*.test.js'],
    exclude: [
      '**/node_modules/**',
      'test/{compatibility,frameworks,real-editors}/**',
      'test/guides/packed.test.js',
    ],
    // Node parses these certificates at every start. The tests start many processes, and none uses TLS.
    env: { NODE_EXTRA_CA_CERTS: '' },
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
