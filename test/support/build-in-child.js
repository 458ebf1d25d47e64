// node build-in-child.js <host> <options as JSON>
// Builds the project in the working folder. Prints a hash of what its page renders, or the error.

import { createHash } from 'node:crypto'
import { pathToFileURL } from 'node:url'
import mustache from 'vite-plugin-typed-mustache'

const [host, options] = process.argv.slice(2)
const plugins = [mustache(JSON.parse(options))]
const config = { configFile: false, logLevel: 'silent', plugins }
const importBundle = () => import(pathToFileURL('dist/main.js').href)

const HOSTS = {
  async rollup() {
    const { rollup } = await import('rollup')
    const bundle = await rollup({ input: 'main.js', plugins })
    await bundle.write({ dir: 'dist', sourcemap: true })
    return importBundle
  },
  async vite() {
    const { build } = await import('vite')
    const lib = { entry: 'main.js', formats: ['es'], fileName: 'main' }
    await build({ ...config, build: { lib, sourcemap: true } })
    return importBundle
  },
  async 'dev-ssr'() {
    const { createServer } = await import('vite')
    const server = { middlewareMode: true, ws: false, watch: null }
    const dev = await createServer({ ...config, server })
    const module = await dev.ssrLoadModule('/main.js').finally(() => dev.close())
    return () => module
  },
}

try {
  const load = await HOSTS[host]()
  const { page } = await load()
  const output = page({ a: 'A', b: { c: { d: 'D' } } })
  console.log(createHash('sha256').update(output).digest('hex'))
} catch (error) {
  console.log(error.message)
}
