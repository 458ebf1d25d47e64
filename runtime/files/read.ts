import { readFileSync, statSync } from 'node:fs'
import { fileTooLarge } from '../errors.ts'
import { MAX_SIZE } from '../syntax/parse.ts'
import { decode } from './decode.ts'

/** Reads a file as people save it. `file` is its name in errors. */
export function readText(path: string, file: string): string {
  if (statSync(path).size > MAX_SIZE) throw fileTooLarge({ file, line: 1, column: 1 })
  return decode(readFileSync(path), file)
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false
  } catch {
    // A partial's name can make a path that is too long, or that runs through a file.
    return false
  }
}
