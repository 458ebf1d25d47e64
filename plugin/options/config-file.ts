import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser'
import { isFile, readText } from '../../runtime/files/read.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import { absolute } from '../paths.ts'
import type { Options } from './options.ts'
import { validateOptions } from './validate.ts'

export const CONFIG_FILE = 'mustache.config.json'

/** Like a tsconfig.json, the file may have comments and trailing commas, or be empty. */
export function readConfigFile(root: string): Options {
  const path = absolute(root, CONFIG_FILE)
  if (!isFile(path)) return {}
  const text = readText(path, CONFIG_FILE)
  const errors: ParseError[] = []
  const parsed: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true })
  if (errors[0]) throw syntaxError(text, errors[0])
  return parsed === undefined ? {} : validateOptions(parsed, CONFIG_FILE)
}

function syntaxError(text: string, { error, offset }: ParseError): Error {
  const { line, column, frame } = locate(
    { file: CONFIG_FILE, text },
    { start: offset, end: offset },
  )
  const problem = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase()
  const message = `${CONFIG_FILE} is not valid JSON: ${problem} at line ${line}, column ${column}.`
  return Object.assign(new Error(message), { frame })
}
