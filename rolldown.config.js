// Node loads a bundle much faster than the plugin's 200 modules, and users wait for that at every start.
// So after tsc, the build replaces each program in dist/plugin with a bundle.

/** Each keeps its path, because package.json or other code names it. List a new one in `files` too. */
const PROGRAMS = [
  'index',
  'cli/main',
  'editor/typescript/worker',
  'node/async-hooks',
  'node/compiler-thread',
  'node/register',
  'types/check/worker',
  'types/mapper',
  'types/vite-config/worker',
]

export default {
  input: Object.fromEntries(PROGRAMS.map((name) => [name, `plugin/${name}.ts`])),
  platform: 'node',
  external: (id) => /^(@|[\w-]+(\/|$)|node:)/.test(id) && !id.startsWith('plugin/'),
  // package-files.ts finds the other files from its own URL, so its chunk must be directly in dist/plugin.
  output: { dir: 'dist/plugin', chunkFileNames: 'chunk-[name].js' },
}
