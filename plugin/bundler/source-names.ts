import type { Rollup } from 'vite'
import { parseOwnId } from './ids.ts'

/** Names a source map's sources by file. Bundlers use the module id, which a debugger cannot open. */
export function nameSourcesByFile(output: Rollup.OutputOptions): Rollup.OutputOptions {
  const { sourcemapPathTransform: next } = output
  return {
    ...output,
    sourcemapPathTransform(source, mapPath) {
      const path = parseOwnId(source)?.path ?? source
      return next ? next(path, mapPath) : path
    },
  }
}
