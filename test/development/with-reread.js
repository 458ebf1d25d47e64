export const SSR = {
  build: { ssr: true, rolldownOptions: { output: { entryFileNames: 'bundle.mjs' } } },
}
const FOR_NODE = { vite: SSR, rollup: {}, rolldown: { platform: 'node' } }

/** The settings for a Node bundle that re-reads. */
export const withReread = (bundler, options) => ({
  options: { reread: true, ...options },
  config: FOR_NODE[bundler],
})
