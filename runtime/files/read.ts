import { readFileSync, statSync } from 'node:fs'
import { fileTooLarge } from '../errors.ts'
import { MAX_SIZE } from '../syntax/parse.ts'
import { decode } from './decode.ts'

/** Reads a file as people save it. `file` is its name in errors. */
export function readText(path: string, file: string): string {
  return decode(readBytes(path, file), file)
}

export function readBytes(path: string, file: string): Uint8Array {
  if (statSync(path).size > MAX_SIZE) throw fileTooLarge({ file, line: 1, column: 1 })
  return readFileSync(path)
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false
  } catch {
    // A partial's name can make a path that is too long, or that runs through a file.
    return false
  }
}
