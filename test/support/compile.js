import { posix } from 'node:path'
import { compile } from '../../dist/plugin/compile.js'
import { createGraph } from './graph.js'

/** What a client build asks for. Modules import each other as `./name.mustache.js`. */
export const TARGET = {
  engine: 'compiler',
  favours: 'size',
  streaming: false,
  hot: false,
  isLive: false,
  runtime: 'runtime',
  partialId: ({ path }) => `./${posix.basename(path)}.js`,
  assetId: ({ path }) => `./${posix.basename(path)}`,
}

/** A temporary project whose templates can be compiled without a bundler. */
export function createCompiler(files, options) {
  const project = createGraph(files, options)
  return {
    ...project,
    compile: (file, target, host) =>
      compile(
        project.graph,
        { path: project.path(file), role: 'page' },
        { ...TARGET, ...target },
        host,
      ),
  }
}
