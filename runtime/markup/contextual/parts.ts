// The parts of a tag that are judged whole, however many values and texts make them up. In
// `href="{{a}}{{b}}"` each value may be harmless alone: `java` and `script:`.

import { DYNAMIC_NAME, stateOf, type Place, type PlaceState } from '../place.ts'
import type { Token } from '../tokenizer.ts'
import { kindOfAttribute } from '../vocabulary.ts'
import type { FilterName } from './filter-node.ts'
import { stateInValue } from './values.ts'

export interface Part {
  /** For errors. */
  description: string
  filter: FilterName
  /** What the tokenizer reports the start and the end of. */
  token: Token
  /** Whether the filter replaces all that it is given. The other filters look only at the start. */
  isUrl: boolean
  /** Whether what comes next is the part's first character. */
  startsAt(state: PlaceState): boolean
  /** Whether what comes next may belong to the part. */
  goesOnAt(state: PlaceState): boolean
  /** Whether a value that is being read in this state needs the part's filter. */
  isChangedByValue(state: PlaceState): boolean
  /** Whether static text adds to a part that a value has begun. */
  isChangedByText(state: PlaceState, text: string): boolean
}

const isNamedByValue = ({ attribute }: PlaceState): boolean => attribute === DYNAMIC_NAME

const ELEMENT: Part = {
  description: "an element's name",
  filter: 'safeElement',
  token: 'element',
  isUrl: false,
  startsAt: ({ mode, pending }) => mode === 'text' && pending !== '',
  goesOnAt: (state) => state.mode === 'elementName' || ELEMENT.startsAt(state),
  isChangedByValue: ({ mode }) => mode === 'elementName',
  isChangedByText: ({ mode, element }, text) =>
    mode === 'elementName' && element === DYNAMIC_NAME && /^[^ \t\n\f\r/>]/.test(text),
}

const ATTRIBUTE: Part = {
  description: "an attribute's name",
  filter: 'safeAttribute',
  token: 'attribute',
  isUrl: false,
  startsAt: ({ mode }) => mode === 'beforeAttribute' || mode === 'afterAttributeName',
  goesOnAt: (state) =>
    isNamedByValue(state) || (state.mode === 'attributeName' && state.attribute[0] !== '='),
  isChangedByValue: isNamedByValue,
  isChangedByText(state, text) {
    if (!isNamedByValue(state) || !text) return false
    if (state.mode === 'beforeValue' || state.quote) return text[0] !== state.quote
    return /^\s*=/.test(text) || (state.mode !== 'afterAttributeName' && /^[^\s/>]/.test(text))
  },
}

export const UNQUOTED: Part = {
  description: 'an unquoted attribute',
  filter: 'nonEmpty',
  token: 'value',
  isUrl: false,
  startsAt: ({ mode }) => mode === 'beforeValue',
  goesOnAt: ({ mode, quote }) => mode === 'beforeValue' || (mode === 'value' && !quote),
  isChangedByValue: (state) => UNQUOTED.goesOnAt(state),
  isChangedByText: () => false,
}

function urlFilterAt({ element, attribute }: PlaceState): FilterName | undefined {
  const kind = kindOfAttribute(element, attribute)
  if (kind !== 'urls') return kind === 'url' ? 'safeUrl' : undefined
  if (attribute === 'values') return 'safeUrlValues'
  return attribute === 'ping' ? 'safeUrlWords' : 'safeSrcset'
}

function urlPart(filter: FilterName): Part {
  const isHere = (state: PlaceState): boolean => urlFilterAt(state) === filter
  return {
    description: 'a URL',
    filter,
    token: 'value',
    isUrl: true,
    startsAt: (state) => isHere(state) && (state.url === 'start' || state.mode === 'beforeValue'),
    goesOnAt: (state) => isHere(state) && (state.mode === 'value' || state.mode === 'beforeValue'),
    isChangedByValue: (state) => isHere(state) && state.url === 'open',
    isChangedByText: (state, text) =>
      isHere(state) && state.url === 'open' && /^[\s\w+.-]*[:&]/.test(text),
  }
}

/** Where two parts cover the same nodes, the earlier one's filter runs last. */
export const PARTS: readonly Part[] = [
  ELEMENT,
  ATTRIBUTE,
  UNQUOTED,
  ...(['safeUrl', 'safeSrcset', 'safeUrlWords', 'safeUrlValues'] as const).map(urlPart),
]

export function partsOfValue(places: readonly Place[]): Part[] {
  const states = places.map(stateInValue)
  return PARTS.filter((part) => states.some(part.isChangedByValue))
}

export function partsOfText(places: readonly Place[], text: string): Part[] {
  const states = places.map(stateOf)
  return PARTS.filter((part) => states.some((state) => part.isChangedByText(state, text)))
}
