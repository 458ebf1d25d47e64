import {
  contextualUnsupported,
  moduleNotLoaded,
  partialNotFound,
  type Location,
} from '../errors.ts'
import { escapeWith, type Escaper } from '../escaping/escapers.ts'
import { ESCAPERS, formatOf, isEscapeName, type EscapeName } from '../escaping/formats.ts'
import type { Includable } from '../partials/inclusion.ts'
import { withEscape } from '../partials/own-escape.ts'
import { readDirectives } from '../syntax/directives.ts'
import { fragmentParser, splitFragment, withFragment } from '../syntax/fragments.ts'
import { locate } from '../syntax/locate.ts'
import { assertDeclaredOnce, rulesFor } from '../syntax/rules.ts'
import { partialsIn } from '../syntax/tree.ts'
import { template, type Template } from '../template.ts'
import type { Formatter } from '../values/print.ts'
import { interpretNodes } from './plan.ts'
import type { Unit } from './unit.ts'

/** The plugin's options of the same names, with values in place of module paths. */
export interface InterpretOptions {
  /** The name in errors. Like a file's name, it sets the default escaping and content type. */
  id?: string
  /** The text of each partial and parent, by name. `{{>*name}}` may name any of them. */
  partials?: Readonly<Record<string, string>> | ((name: string) => string | undefined)
  missingPartials?: 'error' | 'empty'
  lambdas?: readonly string[] | boolean
  transforms?: readonly string[] | boolean
  helpers?: object
  escape?: EscapeName | ((text: string) => string)
  formatter?: Formatter
  strict?: boolean
}

/**
 * Makes a template from text that is known only at run time. It renders as the compiled form would,
 * and throws at once on a syntax error or a missing partial.
 */
export function interpret<Model = unknown>(
  source: string,
  options: InterpretOptions = {},
): Template<Model> {
  const { id = 'template', partials = {}, helpers } = options
  const format = formatOf(id)
  if ((options.escape as string) === 'contextual')
    throw contextualUnsupported({ file: id, line: 1, column: 1 }, 'interpret()')
  const escape = escaperOf(options.escape ?? format.escape)
  const loaded = new Map<string, Includable>()
  const unchecked: (() => void)[] = []

  function textOf(file: string): string | undefined {
    if (typeof partials === 'function') return partials(file)
    return Object.hasOwn(partials, file) ? partials[file] : undefined
  }

  function find(
    file: string,
    fragment?: string,
    at?: () => Location,
    text?: string,
  ): Includable | undefined {
    const key = withFragment(file, fragment)
    if (loaded.has(key)) return loaded.get(key)
    text ??= textOf(file)
    if (text == null) return undefined
    loaded.set(key, load(file, text, fragment, at))
    return loaded.get(key)
  }

  function load(file: string, text: string, fragment?: string, at?: () => Location): Includable {
    if (typeof text !== 'string') throw new TypeError(`${file}: a template must be a string.`)
    const own = { file, text: text.replace(/^\ufeff/, '') }
    const tree = fragmentParser(fragment, at)(own)
    const partial: Unit['partial'] = (name, _, at) => {
      if (name[0] !== '#' && loaded.has(name)) return loaded.get(name)
      const [other, part] = splitFragment(name)
      const found = other ? find(other, part, at) : find(file, part, at, text)
      if (found || options.missingPartials === 'empty') return found
      throw partialNotFound(at(), other, ['the partials option'])
    }
    const directives = readDirectives(tree)
    for (const option of ['escape', 'formatter'] as const) {
      const argument = directives[option]
      if (!argument || (option === 'escape' && isEscapeName(argument.text))) continue
      if (option === 'escape' && argument.text === 'contextual')
        throw contextualUnsupported(locate(tree.source, argument), 'interpret()')
      throw moduleNotLoaded(
        locate(tree.source, argument),
        option,
        'Pass the function to interpret().',
      )
    }
    for (const node of partialsIn(tree.nodes)) {
      if (!node.dynamic)
        unchecked.push(() => partial(node.name, undefined, () => locate(tree.source, node)))
    }
    const rules = rulesFor(options, directives)
    assertDeclaredOnce(tree, rules)
    const render = interpretNodes(tree.nodes, tree.source, {
      file,
      ...rules,
      formatter: options.formatter,
      partial,
      dynamicPartial: (name) => find(name),
    })
    const ownEscape = directives.escape && ESCAPERS[directives.escape.text as EscapeName]
    return { file, render: ownEscape ? withEscape(ownEscape, render) : render }
  }

  const page = load(id, source)
  // Each check loads a partial, which adds its own to the end of the list.
  for (const check of unchecked) check()
  return template({ ...page, id, contentType: format.contentType, escape, indent: '', helpers })
}

function escaperOf(escape: NonNullable<InterpretOptions['escape']>): Escaper {
  if (typeof escape === 'function') return escapeWith(escape)
  if (isEscapeName(escape)) return ESCAPERS[escape]
  throw new TypeError(`escape must be html, json, xml, url, none or a function, not "${escape}".`)
}
