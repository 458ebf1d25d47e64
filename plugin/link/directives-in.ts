import { readText } from '../../runtime/files/read.ts'
import { readDirectives, type Directives } from '../../runtime/syntax/directives.ts'
import { parse } from '../../runtime/syntax/parse.ts'

/** Gives nothing for a file that lacks `hint`, or is broken or gone: its transform will say why. */
export function directivesIn(path: string, hint: RegExp): Directives | undefined {
  try {
    const text = readText(path, path)
    return hint.test(text) ? readDirectives(parse({ file: path, text })) : undefined
  } catch {
    return undefined
  }
}
