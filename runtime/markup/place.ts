// Where in an HTML document the output has got to.

export type Mode =
  | 'text'
  /** Inside an element whose content is not markup, such as `script` or `textarea`. */
  | 'raw'
  | 'comment'
  /** A doctype, or anything else that the next `>` ends. */
  | 'declaration'
  | 'cdata'
  | 'elementName'
  | 'beforeAttribute'
  | 'attributeName'
  | 'afterAttributeName'
  | 'beforeValue'
  | 'value'
  /** Not HTML, or after `plaintext`. Nothing ends this mode. */
  | 'plain'
  /** The branches above left too many possibilities to follow. Nothing ends this mode. */
  | 'lost'

/** The state of an HTML tokenizer. A field that does not apply is empty. */
export interface PlaceState {
  mode: Mode
  /** The name in the tag that is being read, or that of the `raw` element. */
  element: string
  closing: '' | '/'
  attribute: string
  quote: '' | '"' | "'"
  /** How far the URL in an attribute has got: see url-progress.ts. */
  url: string
  /** The last characters, if they may be the start of a token: `</scr`. */
  pending: string
  /** In a `script`, `<!--` and then `<script` change what `</script>` does. */
  escaped: '' | 'once' | 'twice'
  /** The open `svg` and `math` elements, and those inside them that matter: `svg/foreignobject`. */
  foreign: string
  /** Set if an attribute of this tag says that the element keeps its whitespace, or holds a template. */
  trait: '' | 'spaces' | 'markup'
  /** The element that keeps its whitespace, once for each level that is open: `pre/pre`. */
  kept: string
  /**
   * Set where no whitespace may change, whatever the markup says. `frozen` text may not even be HTML, as in
   * a lambda's section. `unminified` text is under `{{! @minify false }}`.
   */
  frozen: '' | 'frozen' | 'unminified'
}

/** A `PlaceState` as a string, so that places can be compared, kept in sets and put in module ids. */
export type Place = string

/** Stands for a name that a tag prints some or all of. */
export const DYNAMIC_NAME = '?'

export function placeOf(state: PlaceState): Place {
  const { mode, frozen, element, closing, attribute, quote, url } = state
  const { pending, escaped, foreign, trait, kept } = state
  return `${mode} ${frozen} ${element} ${closing} ${attribute} ${quote} ${url} ${pending} ${escaped} ${foreign} ${trait} ${kept}`.trimEnd()
}

/** A few places come up again and again, and splitting them would take a fifth of the time of the whole pass. */
const splitPlaces = /* @__PURE__ */ new Map<Place, string[]>()
const MAX_SPLIT_PLACES = 1000

/** A new object, which the caller may change. */
export function stateOf(place: Place): PlaceState {
  let fields = splitPlaces.get(place)
  if (!fields) {
    if (splitPlaces.size >= MAX_SPLIT_PLACES) splitPlaces.clear()
    splitPlaces.set(place, (fields = place.split(' ')))
  }
  return {
    mode: fields[0],
    frozen: fields[1] ?? '',
    element: fields[2] ?? '',
    closing: fields[3] ?? '',
    attribute: fields[4] ?? '',
    quote: fields[5] ?? '',
    url: fields[6] ?? '',
    pending: fields[7] ?? '',
    escaped: fields[8] ?? '',
    foreign: fields[9] ?? '',
    trait: fields[10] ?? '',
    kept: fields[11] ?? '',
  } as PlaceState
}

export const TEXT: Place = 'text'
export const FROZEN_TEXT: Place = 'text frozen'
export const PLAIN: Place = 'plain frozen'
export const LOST: Place = 'lost frozen'
