import { defineConfig } from 'vitest/config'
import { NODE } from './node.js'

const root = import.meta.dirname

if (!NODE) console.warn('Skipping the frameworks, which need Node 24. Run .ci/install to get it.')

// `npm run test:frameworks`. Each framework is a project, so they run side by side, and
// `-- --project nuxt` runs one.
export default defineConfig({
  test: {
    root,
    globalSetup: NODE ? ['../support/chromium.js', 'pack.js'] : [],
    reporters: 'verbose',
    maxWorkers: '100%',
    projects: ['astro', 'nuxt', 'react-router', 'sveltekit'].map((name) => ({
      test: {
        root,
        name,
        provide: { framework: name },
        include: ['*.test.js'],
        testTimeout: 180_000,
        // The first run installs each framework.
        hookTimeout: 600_000,
        expect: { poll: { timeout: 30_000, interval: 50 } },
      },
    })),
  },
})
