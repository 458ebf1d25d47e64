// What a complete tag does to the place after it. This is the part of HTML's tree construction that
// steers the tokenizer.

import { DYNAMIC_NAME, type PlaceState } from './place.ts'
import {
  BREAKOUT_ELEMENTS,
  INTEGRATION_POINTS,
  PREFORMATTED_ELEMENTS,
  RAW_ELEMENTS,
  VOID_ELEMENTS,
} from './vocabulary.ts'

/** A loop may open an element at each pass, so deeper nesting than this is not counted. */
const MAX_LEVELS = 6
/** The `kept` of an element whose end cannot be found. */
const KEPT_FOR_GOOD = '*'

/** Whether tags here are SVG or MathML, where no element holds raw text. */
export function isForeign({ foreign }: PlaceState): boolean {
  return /(^|\/)(svg|math|script|style)$/.test(foreign)
}

/** The `script` or `style` element that the place is in, if it is in one. */
export function codeElementAt({ mode, element, foreign }: PlaceState): string | undefined {
  return /(?:^|\/)(script|style)$/.exec(mode === 'raw' ? element : foreign)?.[1]
}

export function finishTag(state: PlaceState, isSelfClosing: boolean): void {
  const { element, closing, trait } = state
  if (state.foreign || element === 'svg' || element === 'math') followForeign(state, isSelfClosing)
  const isHtml = !isForeign(state) && !(element === 'title' && state.foreign.endsWith('svg/title'))
  const isOpen = isHtml ? !VOID_ELEMENTS.has(element) : !isSelfClosing
  if (state.frozen !== 'frozen' && isOpen) followKept(state, isHtml)

  const isRaw = isHtml && !closing && RAW_ELEMENTS.has(element)
  state.mode = isRaw ? 'raw' : isHtml && !closing && element === 'plaintext' ? 'plain' : 'text'
  state.element = isRaw ? element : ''
  state.trait = isRaw && trait === 'markup' ? trait : ''
  state.closing = ''
}

function followForeign(state: PlaceState, isSelfClosing: boolean): void {
  const { element, closing } = state
  const open = state.foreign ? state.foreign.split('/') : []
  const wasForeign = isForeign(state)

  if (wasForeign && BREAKOUT_ELEMENTS.has(element)) {
    while (/^(svg|math|script|style)$/.test(open.at(-1) ?? '')) open.pop()
  } else if (closing) {
    // An HTML element inside `foreignObject` may have the name of an SVG element further out.
    const index = wasForeign || element === open.at(-1) ? open.lastIndexOf(element) : -1
    if (index >= 0) open.length = index
  } else if (!isSelfClosing) {
    const language = open.findLast((name) => name === 'svg' || name === 'math')
    const changesRules =
      wasForeign && (INTEGRATION_POINTS[language!].has(element) || /^(script|style)$/.test(element))
    if ((changesRules || element === 'svg' || element === 'math') && open.length < MAX_LEVELS)
      open.push(element)
  }
  state.foreign = open.join('/')
}

function followKept(state: PlaceState, isHtml: boolean): void {
  const { element, closing, trait, kept } = state
  const levels = kept ? kept.split('/') : []
  if (kept) {
    if (element !== levels[0] || kept === KEPT_FOR_GOOD) return
    if (closing) levels.pop()
    else levels.push(element)
    state.kept = levels.length > MAX_LEVELS ? KEPT_FOR_GOOD : levels.join('/')
  } else if (!closing) {
    const keeps = isHtml ? PREFORMATTED_ELEMENTS.has(element) : RAW_ELEMENTS.has(element)
    // `<{{name}}>` may be any element.
    if (keeps || trait === 'spaces' || element === DYNAMIC_NAME) state.kept = element
  }
}
