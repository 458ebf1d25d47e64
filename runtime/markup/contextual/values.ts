// What happens to one printed value because of its place. parts.ts has what happens to a whole URL or name.

import { placeUnclear, placeUnsafe, type Location } from '../../errors.ts'
import type { Node, VariableNode } from '../../syntax/tree.ts'
import { codeElementAt } from '../elements.ts'
import { DYNAMIC_NAME, stateOf, type Place, type PlaceState } from '../place.ts'
import { afterValue } from '../tokenizer.ts'
import { isAnimation, kindOfAttribute } from '../vocabulary.ts'
import { filterNode } from './filter-node.ts'

/** The state of the tokenizer while it reads a value that starts at `place`. */
export function stateInValue(place: Place): PlaceState {
  return stateOf(afterValue(place, true)[0]!)
}

/** The node for an escaped value that may print at any of `places`. */
export function escapeValue(
  node: VariableNode,
  places: readonly Place[],
  at: () => Location,
): Node {
  for (const place of places) assertEscapable(place, at)
  const states = places.map(stateInValue)
  const languages = [...new Set(states.map(languageAt))]
  const kinds = new Set(states.filter(({ mode }) => mode === 'value').map(kindAt))
  if (languages.length > 1 || kinds.size > 1) {
    const names = [...new Set(states.map(describe))]
    throw placeUnclear(at(), `this value may land in ${names.join(' or in ')}`)
  }

  if (languages[0] === 'query') return filterNode('escapeUrl', [{ ...node, escaped: false }])
  const value = languages[0] === 'css' ? filterNode('safeCss', [node]) : node
  // Character references read the same in text and in quotes, so doubt does no harm here.
  return states.some(isOutsideQuotes) ? filterNode('oneWord', [value]) : value
}

function kindAt({ element, attribute }: PlaceState): string {
  return kindOfAttribute(element, attribute)
}

function languageAt(state: PlaceState): 'query' | 'css' | 'html' {
  if (state.url === 'query') return 'query'
  return state.mode === 'value' && kindAt(state) === 'style' ? 'css' : 'html'
}

function isOutsideQuotes({ mode, quote }: PlaceState): boolean {
  return mode === 'elementName' || mode === 'attributeName' || (mode === 'value' && !quote)
}

function describe(state: PlaceState): string {
  if (state.url) return state.url === 'query' ? "a URL's query" : "a URL's path"
  if (state.mode === 'value') return `the attribute ${state.attribute}`
  return isOutsideQuotes(state) ? 'a name' : 'text'
}

const IN_DATA = 'Put it in a data- attribute, and read that from a script.'

function assertEscapable(place: Place, at: () => Location): void {
  const before = stateOf(place)
  const state = stateInValue(place)
  const { mode, element, attribute, url, trait } = state
  const refuse = (where: string, instead: string): never => {
    throw placeUnsafe(at(), where, instead)
  }

  const code = codeElementAt(state)
  if (code === 'style')
    refuse(
      'inside <style>',
      'Set a custom property in a style attribute: style="--size: {{size}}".',
    )
  if (code && trait !== 'markup')
    refuse('inside <script>', `${IN_DATA} Or include a partial that has {{! @escape json }}.`)
  if (mode === 'lost') throw placeUnclear(at(), 'the tags above leave too many places to follow')
  if (mode === 'raw' && before.pending.startsWith('<'))
    refuse(`where it could end <${element}>`, 'Write &lt; for the < before it.')
  if (attribute === DYNAMIC_NAME && isAnimation(element))
    refuse(`in the name of an attribute of <${element}>`, 'Write the name out.')
  if (mode !== 'value') return

  const kind = kindAt(state)
  if (kind === 'handler') refuse('in an on… attribute', IN_DATA)
  if (kind === 'document')
    refuse('in srcdoc', 'Render that document by itself, and name it in src.')
  if (url === 'script') refuse('in a URL that is code, such as a javascript: URL', IN_DATA)
}
