// Any text is a valid key in Mustache, so `{{cost | round}}` parses, and prints nothing. This tells
// another language's syntax from the keys that people do use, such as `Price (USD)` and `unit price`.

export interface ForeignSyntax {
  /** What the name looks like: "a filter". */
  habit: string
  /** The Mustache way to write it. */
  instead: string
}

const COMPUTE =
  'Compute the value in the model, or make the function a transform and use it as a section.'

export const HELPER_CALL: ForeignSyntax = { habit: 'a tag with arguments', instead: COMPUTE }

/** No key is this long, and the patterns below take more than linear time. */
const MAX_LENGTH = 200

const QUOTED_OR_NAMED_ARGUMENT = /^\w[\w-]*\s(?:.*\s)?(?:"[^"]*"|'[^']*'|\w+=\S+)(?:\s|$)/
const WORDS_OF_CODE = /^[a-z_$][\w$]*(?:\s+[\w$@./()-]+)+$/
/** `formatDate day`, `money item.price`, `upper this` or `plus @index 1`. */
const SIGN_OF_CODE = /^[a-z]+[A-Z_]|\s(?:[a-z]+[A-Z]|[a-z_]\w*\.[a-z_]|this\b|@|\.)/
/** Helpers and keywords of other engines that hardly ever start a phrase. */
const HELPERS = new Set(
  `t _ __ i18n translate format fmt json stringify escape encode upper uppercase lowercase capitalize
  truncate trim slugify pluralize markdown moment round ceil concat join lookup printf len eq ne gt lt
  if elif elsif unless each with include`.split(/\s+/),
)
/** These also start phrases, such as `date of birth`, so they count only before one other word. */
const NOUN_HELPERS = /^(?:money|currency|lower|log|range|partial|not)\s+[a-z_]\w*$/

const LOGIC = /[\w)\]'"]\s*(?:[=!]==?|[<>]=|&&|\|\||\?\?)\s*\S|\s\?\s.*:/
/** Needs a lower-case operand, because `Address - Line 1` is a column's heading. */
const ARITHMETIC = /^[-@]?[a-z_$][\w$.]*(?:\s+(?:[-+*/%<>=]\s+\S+$|[+*]\s)|[+*%<>=][\w'"])/

export function foreignSyntax(name: string): ForeignSyntax | undefined {
  if (name.length > MAX_LENGTH || /^[\w-]+(?:\.[\w-]+)*$/.test(name)) return undefined
  const rewrite = (habit: string, to: string, more = ''): ForeignSyntax => ({
    habit,
    instead: `Write "${to}".${more}`,
  })

  const trimmed = name.replace(/^(?:~|-\s)\s*|\s*(?:~|\s-)$/g, '')
  if (trimmed && trimmed !== name)
    return rewrite('whitespace control', trimmed, ' A line with only a section tag is dropped.')

  const [, keyword, subject] = /^(if|unless|each|with)\s+([\w.]+)$/.exec(name) ?? []
  if (keyword) return section('a block helper', keyword === 'unless' ? '^' : '#', subject!)
  const negated = /^!\s*([\w$.]+)$/.exec(name)?.[1]
  if (negated) return section('a negation', '^', negated)

  if (LOGIC.test(name) || ARITHMETIC.test(name))
    return {
      habit: 'an expression',
      instead: 'Compute the value in the model. For a condition, write {{#x}}…{{/x}}{{^x}}…{{/x}}.',
    }
  if (/\S\s*\|\s*[a-z_]/.test(name)) return { habit: 'a filter', instead: COMPUTE }
  if (/^(["'`]).*\1$/.test(name))
    return { habit: 'a string', instead: 'Write text outside the tag, and a key without quotes.' }

  if (/^[a-z_$][\w$.]*\(.*\)|\w\(\)/.test(name)) {
    const bare = name.replaceAll('()', '')
    return bare.includes('(')
      ? { habit: 'a call with arguments', instead: COMPUTE }
      : rewrite('a call', bare, ' A function in the model is called for you.')
  }
  if (/[\w\]]\?\.[\w[]/.test(name))
    return rewrite('optional chaining', dotted(name), ' A missing value prints nothing.')
  if (/^\[[^\]]+\]$|[\w.]\[(?:\d+|"[^"]*"|'[^']*')\]|\.\[.+\]/.test(name))
    return rewrite('an index in brackets', dotted(name))
  if (/^[a-z_$][\w$.]*\[.+\]/.test(name))
    return {
      habit: 'a computed index',
      instead: 'Loop with a section, or compute it in the model.',
    }
  if (/^\.[A-Za-z_]/.test(name)) return rewrite("a field of Go's templates", name.slice(1))
  return isHelperCall(name) ? HELPER_CALL : undefined
}

function section(habit: string, sigil: string, name: string): ForeignSyntax {
  return { habit, instead: `Write {{${sigil}${name}}}…{{/${name}}}.` }
}

/** `a?.b[0]['c']` becomes `a.b.0.c`. */
function dotted(name: string): string {
  return name
    .replaceAll('?.', '.')
    .replace(/\.?\[(["']?)(.*?)\1\]/g, '.$2')
    .replace(/^\./, '')
}

function isHelperCall(name: string): boolean {
  if (QUOTED_OR_NAMED_ARGUMENT.test(name) || NOUN_HELPERS.test(name)) return true
  return (
    WORDS_OF_CODE.test(name) && (HELPERS.has(name.split(/\s/, 1)[0]!) || SIGN_OF_CODE.test(name))
  )
}

export const LOOP_OVER_ENTRIES =
  'To loop over an object, write {{#object.@entries}}{{@key}}: {{.}}{{/object.@entries}}.'

export const isEntryKey = (name: string): boolean => /^@key(?:\.|$)/.test(name)

/** What the checker adds when the model lacks a name. Empty for an ordinary name. */
export function adviceOn(name: string): string {
  if (isEntryKey(name)) return ` ${LOOP_OVER_ENTRIES}`
  const found = foreignSyntax(name)
  return found
    ? ` It looks like ${found.habit}, which Mustache does not have. ${found.instead}`
    : ''
}
