// The elements and attributes that HTML treats specially.

import { URL_ATTRIBUTE } from '../escaping/filters.ts'

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/))

/** Their content is text up to their own end tag. */
export const RAW_ELEMENTS: ReadonlySet<string> = words(
  'script style title textarea xmp iframe noembed noframes',
)

export const PREFORMATTED_ELEMENTS: ReadonlySet<string> = words('pre listing')

export const VOID_ELEMENTS: ReadonlySet<string> = words(
  'area base br col embed hr img input link meta source track wbr',
)

/** Inside these SVG and MathML elements, tags are HTML again. */
export const INTEGRATION_POINTS: Readonly<Record<'svg' | 'math', ReadonlySet<string>>> = {
  svg: words('foreignobject desc title'),
  math: words('mi mo mn ms mtext annotation-xml'),
}

/** These HTML elements close an `svg` or `math` element that was left open. */
export const BREAKOUT_ELEMENTS: ReadonlySet<string> = words(
  `b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img li listing
  menu meta nobr ol p pre ruby s small span strong strike sub sup table tt u ul var`,
)

const URL_LIST_ATTRIBUTES = words('srcset imagesrcset ping')

/** An SVG animation can set an `href` to its `from`, `to` or `values`. */
export function isAnimation(element: string): boolean {
  return element === 'animate' || element === 'set'
}

export type AttributeKind = 'plain' | 'url' | 'urls' | 'style' | 'handler' | 'document'

export function kindOfAttribute(element: string, attribute: string): AttributeKind {
  if (URL_ATTRIBUTE.test(attribute)) return 'url'
  if (URL_LIST_ATTRIBUTES.has(attribute)) return 'urls'
  if (isAnimation(element) && /^(from|to|values)$/.test(attribute))
    return attribute === 'values' ? 'urls' : 'url'
  if (attribute === 'style') return 'style'
  if (attribute === 'srcdoc') return 'document'
  // The shortest event has three letters: `oncut`. `once` and `on` are ordinary.
  return /^on([a-z]{3,}|\*)$/.test(attribute) ? 'handler' : 'plain'
}

const SPECIAL_NAMES = /* @__PURE__ */ [
  RAW_ELEMENTS,
  PREFORMATTED_ELEMENTS,
  BREAKOUT_ELEMENTS,
  words('action background cite codebase data formaction href longdesc manifest poster src'),
  URL_LIST_ATTRIBUTES,
  words('xlink:href xml:base from to values'),
  ...Object.values(INTEGRATION_POINTS),
  words('svg math plaintext srcdoc animate set on'),
].flatMap((names) => [...names])

/**
 * A name that goes on after a Mustache tag. A loop could lengthen it for ever, so all the names that
 * can no longer become special are one name, `*`.
 */
export function extendName(name: string, more: string): string {
  const whole = name + more
  if (SPECIAL_NAMES.some((special) => special.startsWith(whole))) return whole
  return whole.startsWith('on') ? 'on*' : '*'
}
