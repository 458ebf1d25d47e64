import { directiveInvalid, directiveRepeated } from '../errors.ts'
import { locate } from './locate.ts'
import type { Span, Tag, Tree } from './tree.ts'

/** A directive's argument, and where it is written. */
export interface DirectiveArgument extends Span {
  text: string
}

export interface Directives {
  model?: DirectiveArgument
  escape?: DirectiveArgument
  formatter?: DirectiveArgument
  strict?: boolean
  /** `false` turns off the names that the options declare. */
  lambdas?: string[] | false
  transforms?: string[] | false
  dynamicPartials: DirectiveArgument[]
  fragments: DirectiveArgument[]
  minify?: false
  assets?: false
}

export const DIRECTIVE_NAMES: readonly string[] = [
  'model',
  'escape',
  'formatter',
  'strict',
  'lambdas',
  'transforms',
  'dynamicPartials',
  'fragments',
  'minify',
  'assets',
] satisfies (keyof Directives)[]

const EXPECTED = {
  model: "a TypeScript type, such as import('./model').Team",
  escape: 'html, contextual, json, xml, url, none or the path of a module',
  formatter: 'the path of a module',
  strict: 'nothing, true or false',
  dynamicPartials: 'globs, such as ./cards/*.mustache',
  fragments: 'the names of sections or blocks',
}

/** The `@word` that a comment starts with. */
export function directiveName(comment: Tag): string | undefined {
  return /^@(\w+)(?:\s|$)/.exec(comment.name)?.[1]
}

/** A directive that turns an option off. With any other argument than `false`, it is a plain comment. */
export function isSwitch(name: string | undefined): name is 'minify' | 'assets' {
  return name === 'minify' || name === 'assets'
}

export function readDirectives({ source, comments }: Tree): Directives {
  const directives: Directives = { dynamicPartials: [], fragments: [] }

  for (const comment of comments) {
    const name = directiveName(comment) as keyof Directives
    if (!DIRECTIVE_NAMES.includes(name)) continue
    const text = comment.name.slice(name.length + 1).trimStart()
    const end = comment.nameStart + comment.name.length
    const argument = { text, start: end - text.length, end }

    if (isSwitch(name)) {
      if (text === 'false') directives[name] = false
    } else if (name === 'lambdas' || name === 'transforms') {
      const names = !text || text === 'true' ? ['*'] : (text.match(/[^\s,]+/g) ?? [])
      directives[name] = text !== 'false' && [...(directives[name] || []), ...names]
    } else if (name === 'strict' ? !/^(true|false|)$/.test(text) : !text) {
      throw directiveInvalid(locate(source, comment), name, EXPECTED[name])
    } else if (name === 'dynamicPartials' || name === 'fragments') {
      directives[name].push(...words(argument))
    } else if (name in directives) {
      throw directiveRepeated(locate(source, comment), name)
    } else if (name === 'strict') {
      directives.strict = text !== 'false'
    } else {
      directives[name] = argument
    }
  }
  return directives
}

/** Splits an argument into words. A comma inside a word is kept: `{a,b}.mustache` is one glob. */
function words({ text, start }: DirectiveArgument): DirectiveArgument[] {
  return Array.from(text.matchAll(/\S*[^\s,]/g), ({ 0: word, index }) => ({
    text: word,
    start: start + index,
    end: start + index + word.length,
  }))
}
