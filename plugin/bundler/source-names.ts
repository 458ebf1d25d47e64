import type { Rollup } from 'vite'
import { parseOwnId } from './ids.ts'

/** Bundlers name a source map's sources by module id, and a debugger finds no file by one of ours. */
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
