// The tokenizer of the HTML standard, for text that comes in pieces with Mustache tags between them.
// It starts from any place, and gives the place after the piece.

import { finishTag, isForeign } from './elements.ts'
import { DYNAMIC_NAME, LOST, placeOf, stateOf, type Place, type PlaceState } from './place.ts'
import { advanceUrl, isSchemeOpen } from './url-progress.ts'
import { extendName, kindOfAttribute } from './vocabulary.ts'

/** The name of an element, a whole attribute, or an attribute's value without its quotes. */
export type Token = 'element' | 'attribute' | 'value'

/** Is told what a piece of text holds. A `start` below 0 lies in an earlier piece. */
export interface Listener {
  /** Text, or the blanks between attributes. */
  spacing?(start: number, end: number, state: PlaceState): void
  comment?(start: number, end: number, state: PlaceState): void
  tag?(start: number, end: number, state: PlaceState): void
  open?(token: Token, offset: number, state: PlaceState): void
  close?(token: Token, offset: number, state: PlaceState): void
}

const BLANKS = /[ \t\n\f\r]*/y
const ELEMENT_NAME = /[^ \t\n\f\r/>]*/y
const ATTRIBUTE_NAME = /[^ \t\n\f\r/>=]*/y
const UNQUOTED_VALUE = /[^ \t\n\f\r>]*/y
const MARKUP = /<(?:[a-z!?/]|$)/gi
const RAW_TOKEN = /<(\/?)([a-z]+)(?=[ \t\n\f\r/>])|<!(?=--)|-->/gi
const KEEPS_SPACES = /white-?space(-collapse)?\s*[:-]\s*(pre|break-spaces)|^preserve$/i

export function afterText(place: Place, text: string, listener: Listener = {}): Place {
  return new Tokenizer(stateOf(place), text, listener).run()
}

/** The places after a printed value. Escaping keeps the value from ending what it is printed in. */
export function afterValue(place: Place, isEscaped: boolean): Place[] {
  const state = stateOf(place)
  const { mode, pending } = state
  if (mode === 'text' && !pending) return [place]
  state.pending = ''
  // The value may end in dashes, which a `>` after it would turn into the end of the comment.
  if (mode === 'comment') return [placeOf(state), placeOf({ ...state, pending: '--' })]
  if (mode === 'cdata') return [placeOf(state), placeOf({ ...state, pending: ']]' })]

  if (mode === 'text') {
    if (pending.startsWith('<!')) return [LOST]
    state.mode = 'elementName'
    state.element = DYNAMIC_NAME
    state.closing = pending === '</' ? '/' : ''
  } else if (mode === 'elementName') {
    // In `<script{{{attributes}}}>` the element is still a script.
    if (isEscaped) state.element = DYNAMIC_NAME
    else state.mode = 'beforeAttribute'
  } else if (/ttribute/.test(mode)) {
    // Raw HTML is taken for whole attributes, so in `{{{attributes}}}href=` a new one starts.
    state.mode = isEscaped ? 'attributeName' : 'afterAttributeName'
    // A name that starts with `=` means nothing, however it goes on.
    if (mode !== 'attributeName' || state.attribute[0] !== '=') state.attribute = DYNAMIC_NAME
  } else if (mode === 'beforeValue') startValue(state, '')
  if (isSchemeOpen(state.url)) state.url = 'open'
  return [placeOf(state)]
}

function startValue(state: PlaceState, quote: PlaceState['quote']): void {
  const kind = kindOfAttribute(state.element, state.attribute)
  state.mode = 'value'
  state.quote = quote
  state.url = kind === 'url' || kind === 'urls' ? 'start' : ''
}

class Tokenizer {
  readonly #state: PlaceState
  readonly #listener: Listener
  /** The piece, after the characters that were pending. */
  readonly #text: string
  readonly #shift: number
  #at = 0
  #tokenStart = -Infinity
  #nameEnd = 0

  constructor(state: PlaceState, text: string, listener: Listener) {
    this.#state = state
    this.#listener = listener
    this.#text = state.pending + text
    this.#shift = state.pending.length
    state.pending = ''
  }

  run(): Place {
    while (this.#at < this.#text.length) this.#step()
    return placeOf(this.#state)
  }

  #step(): void {
    switch (this.#state.mode) {
      case 'text':
        return this.#readText()
      case 'raw':
        return this.#readRaw()
      case 'comment':
        return this.#readUntil(/--!?>/g, /(--!|--?)$/)
      case 'declaration':
        return this.#readUntil(/>/g, /$/)
      case 'cdata':
        return this.#readUntil(/]]>/g, /]]?$/)
      case 'elementName':
        return this.#readElementName()
      case 'beforeAttribute':
      case 'afterAttributeName':
        return this.#readBetweenAttributes()
      case 'attributeName':
        return this.#readAttributeName()
      case 'beforeValue':
        return this.#readBeforeValue()
      case 'value':
        return this.#readValue()
      default:
        this.#at = this.#text.length
    }
  }

  #readText(): void {
    const state = this.#state
    const start = this.#at
    this.#at = this.#find(MARKUP)?.index ?? this.#text.length
    this.#report('spacing', start)
    const ahead = this.#text.slice(this.#at, this.#at + '<![CDATA['.length)
    if (!ahead) return

    this.#tokenStart = this.#at
    const [opening = ''] = /^<\/?(?=[a-z])|^<!--/i.exec(ahead) ?? []
    const openers = isForeign(state) ? ['</a', '<!--', '<![CDATA['] : ['</a', '<!--']
    if (opening === '<!--') {
      state.mode = 'comment'
      // In `<!-->` and `<!--->` the opening dashes also close the comment.
      this.#at += /^<!--(-?>|-?$)/.test(ahead) ? 2 : 4
    } else if (opening) this.#startTag(opening)
    else if (ahead === openers[2]) state.mode = 'cdata'
    else if (openers.some((opener) => opener.startsWith(ahead))) this.#hold(ahead)
    else state.mode = 'declaration'
  }

  #startTag(opening: string): void {
    const state = this.#state
    state.mode = 'elementName'
    state.element = state.escaped = state.trait = ''
    state.closing = opening === '</' ? '/' : ''
    this.#at += opening.length
    this.#mark('open', 'element')
  }

  #readRaw(): void {
    const state = this.#state
    const isScript = state.element === 'script'
    for (let found; (found = this.#find(RAW_TOKEN));) {
      const [token, slash, name] = found
      this.#at = found.index + token.length
      if (name?.toLowerCase() !== state.element) {
        if (isScript && !name) state.escaped = token === '-->' ? '' : state.escaped || 'once'
      } else if (!slash) state.escaped &&= 'twice'
      else if (state.escaped === 'twice') state.escaped = 'once'
      else {
        this.#at = this.#tokenStart = found.index
        return this.#startTag('</')
      }
    }
    const tokens = [`</${state.element}`, ...(isScript ? ['<script', '<!--', '-->'] : [])]
    const [tail = ''] = /(<[!/]?-?[a-z]*|--?)$/.exec(this.#tail().toLowerCase()) ?? []
    this.#hold(tokens.some((token) => token.startsWith(tail)) ? tail : '')
  }

  #readUntil(end: RegExp, partly: RegExp): void {
    const found = this.#find(end)
    if (!found) return this.#hold(partly.exec(this.#tail())?.[0] ?? '')
    this.#at = found.index + found[0].length
    if (this.#state.mode === 'comment') this.#report('comment', this.#tokenStart)
    this.#state.mode = 'text'
  }

  #readElementName(): void {
    const state = this.#state
    state.element = this.#readName(ELEMENT_NAME, state.element)
    if (this.#at === this.#text.length) return
    this.#mark('close', 'element')
    state.mode = 'beforeAttribute'
  }

  #readBetweenAttributes(): void {
    const state = this.#state
    const char = this.#skipBlanks()
    if (!char) return
    if (state.mode === 'afterAttributeName') {
      if (char === '=') {
        this.#at++
        state.mode = 'beforeValue'
        return
      }
      this.#endAttribute(this.#nameEnd)
    }

    if (char === '>' || this.#text.startsWith('/>', this.#at)) {
      this.#at += char === '>' ? 1 : 2
      this.#report('tag', this.#tokenStart)
      finishTag(state, char === '/')
    } else if (char === '/') {
      if (++this.#at === this.#text.length) this.#hold('/')
    } else {
      this.#mark('open', 'attribute')
      state.mode = 'attributeName'
      // A name may start with `=`.
      if (char === '=') state.attribute = this.#text[this.#at++]!
    }
  }

  #readAttributeName(): void {
    this.#state.attribute = this.#readName(ATTRIBUTE_NAME, this.#state.attribute)
    this.#nameEnd = this.#at
    if (this.#at < this.#text.length) this.#state.mode = 'afterAttributeName'
  }

  #readBeforeValue(): void {
    const char = this.#skipBlanks()
    if (!char) return
    const quote = char === '"' || char === "'" ? char : ''
    this.#at += quote.length
    startValue(this.#state, quote)
    this.#mark('open', 'value')
  }

  #readValue(): void {
    const state = this.#state
    const { element, attribute, quote, url } = state
    const start = this.#at
    const closer = quote ? this.#text.indexOf(quote, start) : this.#skip(UNQUOTED_VALUE)
    this.#at = closer < 0 ? this.#text.length : closer

    const value = this.#text.slice(start, this.#at)
    if (url) state.url = advanceUrl(url, value, kindOfAttribute(element, attribute) === 'urls')
    if (element === 'script' && attribute === 'type' && /html|template|mustache/i.test(value))
      state.trait = 'markup'
    if (
      state.frozen !== 'frozen' &&
      /^(style|class|xml:space)$/.test(attribute) &&
      KEEPS_SPACES.test(value)
    )
      state.trait = 'spaces'
    if (this.#at === this.#text.length) return

    this.#mark('close', 'value')
    this.#at += quote.length
    this.#endAttribute(this.#at)
  }

  #endAttribute(offset: number): void {
    const state = this.#state
    this.#mark('close', 'attribute', offset)
    state.mode = 'beforeAttribute'
    state.attribute = state.quote = state.url = ''
  }

  #readName(pattern: RegExp, sofar: string): string {
    const more = this.#text.slice(this.#at, this.#skip(pattern)).toLowerCase()
    if (!more || sofar === DYNAMIC_NAME || sofar === '=') return sofar
    return sofar ? extendName(sofar, more) : more
  }

  /** Gives the character after the blanks. */
  #skipBlanks(): string | undefined {
    const start = this.#at
    if (this.#skip(BLANKS) > start) this.#report('spacing', start)
    return this.#text[this.#at]
  }

  #skip(pattern: RegExp): number {
    pattern.lastIndex = this.#at
    pattern.test(this.#text)
    return (this.#at = pattern.lastIndex)
  }

  #find(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at
    return pattern.exec(this.#text)
  }

  /** The end of what is still unread: enough of it to hold any token. */
  #tail(): string {
    return this.#text.slice(Math.max(this.#at, this.#text.length - 12))
  }

  /** Ends the piece, and leaves `pending` to be read again with the next piece. */
  #hold(pending: string): void {
    this.#state.pending = pending
    this.#at = this.#text.length
  }

  #report(event: 'spacing' | 'comment' | 'tag', start: number): void {
    this.#listener[event]?.(start - this.#shift, this.#at - this.#shift, this.#state)
  }

  #mark(event: 'open' | 'close', token: Token, offset = this.#at): void {
    this.#listener[event]?.(token, offset - this.#shift, this.#state)
  }
}
