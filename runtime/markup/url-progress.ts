// How far the URL in an attribute has got. The progress is one of:
//
//   start         nothing but blanks so far
//   scheme:ht     static text that may yet become a scheme
//   open          a printed value came first, so the scheme is not known at build time
//   path          the scheme, or the lack of one, is settled
//   query         after a literal `?` or `#`
//   script        the static scheme makes the rest of the URL code

const LONGEST_SCHEME = 'javascript'.length

/** Whether what comes next could become part of the URL's scheme. */
export function isSchemeOpen(progress: string): boolean {
  return progress === 'start' || progress === 'open' || progress.startsWith('scheme:')
}

/** The progress after static `text`. In a list of URLs, such as `srcset`, a blank starts the next URL. */
export function advanceUrl(progress: string, text: string, isList: boolean): string {
  const decoded = decodeForUrl(text)
  if (isList) {
    const last = decoded.slice(Math.max(...Array.from(' \t\n', (s) => decoded.lastIndexOf(s))) + 1)
    if (!decoded) return progress
    // A comma may start the next URL too.
    const isSameUrl = last === decoded && !last.includes(',')
    return /[?#][^,;]*$/.test(last) || (isSameUrl && progress === 'query') ? 'query' : 'open'
  }

  // Browsers skip tabs and line ends anywhere in a URL, and blanks at its start.
  let rest = decoded.replace(/[\t\n\r]/g, '')
  // oxlint-disable-next-line no-control-regex
  if (progress === 'start' || progress === 'open') rest = rest.replace(/^[\0- ]+/, '')
  if (!rest || progress === 'script') return progress
  if (isSchemeOpen(progress)) {
    const letters = /^[a-z\d+.-]*/i.exec(rest)![0]
    const scheme = progress === 'open' ? undefined : progress.slice(7) + letters.toLowerCase()
    // A value could finish the character reference.
    if (/^&#?\w*$/.test(rest.slice(letters.length))) return 'open'
    if (letters === rest) {
      return scheme === undefined ? progress : `scheme:${scheme.slice(0, LONGEST_SCHEME + 1)}`
    }
    if (scheme !== undefined && isCode(scheme + rest.slice(letters.length))) return 'script'
  }
  return progress === 'query' || /[?#]/.test(rest) ? 'query' : 'path'
}

/** A `data:` URL is harmless only if the template itself gives it a type that holds no script. */
function isCode(url: string): boolean {
  return /^(javascript:|vbscript:|data:(?!(image\/(?!svg)|audio\/|video\/|font\/|text\/(plain|csv))[\w+.-]*[;,]))/i.test(
    url,
  )
}

const NAMED: Record<string, string> = {
  colon: ':',
  num: '#',
  period: '.',
  plus: '+',
  fjlig: 'fj',
  quest: '?',
  Tab: '\t',
  NewLine: '\n',
}

/** Undoes the character references that can matter to a URL's structure. */
function decodeForUrl(text: string): string {
  return text.replace(
    /&(?:#(\d+|[xX][\da-fA-F]+);?|(colon|num|period|plus|fjlig|quest|Tab|NewLine);)/g,
    (_, number?: string, name?: string) =>
      name ? NAMED[name]! : String.fromCharCode(Math.min(Number(`0${number}`), 0xfffd)),
  )
}
