// What contextual escaping adds to HTML's escaping. Each filter takes HTML, in which every value is
// already escaped, and the build puts it around one value or around one part of a tag.

/** The attributes that hold one URL. */
export const URL_ATTRIBUTE: RegExp =
  /^((form)?action|background|cite|(code|xml:)base|data|(xlink:)?href|longdesc|manifest|poster|src)$/i

// The last two branches find a character reference that could be part of a scheme. A value can finish
// one that static text has begun, as in `&{{x}}`. The references that escaping itself writes are let through.
const OTHER_SCHEME =
  // oxlint-disable-next-line no-control-regex
  /^[\0- ]*(?!(https?|mailto|tel):)([a-z][a-z\d+.-]*:|&#x20|[\w+.-]*&(#(?!x(2[07f]|3D|60);)|colon|Tab|NewLine|period|plus|fjlig))/i

/** Keeps a URL that is relative, `http`, `https`, `mailto` or `tel`. Browsers skip tabs and line ends in a URL. */
export const safeUrl = (url: string): string =>
  OTHER_SCHEME.test(url.replace(/[\t\n\r]/g, '')) ? 'about:invalid' : url

/** Filters each URL that `pattern` finds in a list. The list's blanks may have been through `oneWord`. */
const safeList = (list: string, pattern: RegExp): string => {
  const plain = list.replace(/&#x(.|20);/g, ' ')
  const safe = plain.replace(pattern, (_, url: string, rest: string) => safeUrl(url) + rest)
  return plain === list ? safe : safe.replace(/ /g, '&#x20;')
}

/** In a `srcset`, a URL ends at a blank. Its descriptors end at a comma that is not in brackets. */
export const safeSrcset = (list: string): string =>
  safeList(list, /([^\t-\r ,](?:[^\t-\r ]*[^\t-\r ,])?)((?:\([^)]*|[^,])*)/g)

/** For `ping`. */
export const safeUrlWords = (list: string): string => safeList(list, /([^\t-\r ]+)()/g)

/** For the `values` of an SVG animation, which can set an `href`. */
export const safeUrlValues = (list: string): string => list.replace(/(&#x\w+;|[^;])+/g, safeUrl)

/** Keeps numbers, units, names and colours. */
export const safeCss = (value: string): string =>
  /^([\w\s#%.,/+-]|(rgb|hsl|hwb|lab|lch)a?\([\w\s%.,/+-]*\))*$/i.test(value) ? value : 'invalid'

/** For a value outside quotes, where a blank or a slash would start another attribute. */
export const oneWord = (value: string): string =>
  value.replace(/[\s/]/g, (char) => `&#x${char.charCodeAt(0).toString(16)};`)

/** Takes the HTML after an attribute's `=`. With no value there, the next attribute would become the value. */
export const nonEmpty = (html: string): string => html.replace(/^(?![^\s>])/, '""')

/** The elements that hold something other than ordinary markup, or that can load a script or a page. */
const ORDINARY_ELEMENT =
  /^(?!(script|style|title|textarea|xmp|i?frame(set)?|no(embed|frames|script)|plaintext|object|embed|applet|base|link|meta|svg|math|animate|set|foreignobject)$)[a-z][\w.-]*$/i

/** Takes HTML that starts with an element's name. */
export const safeElement = (html: string): string =>
  html.replace(/[^\s/>]*/, (name) => (ORDINARY_ELEMENT.test(name) ? name : 'x-invalid'))

/** Takes HTML that starts with an attribute. An attribute that is empty altogether stays so. */
export const safeAttribute = (html: string): string =>
  html.replace(
    /([^\s/>=]*)(\s*=\s*["']?)?((?<=")[^"]*|(?<=')[^']*|[^\s>]*)/,
    (_, name: string, equals = '', value: string) =>
      (/^(?!on|srcdoc$)[\w:.-]+$/i.test(name) || !(name + equals) ? name : 'data-invalid') +
      equals +
      (URL_ATTRIBUTE.test(name)
        ? safeUrl(value)
        : // Stricter than `safeSrcset` with a comma inside a URL, and much shorter.
          /^((image)?srcset|ping)$/i.test(name)
          ? value.replace(/[^\s,]+/g, safeUrl)
          : /^style$/i.test(name)
            ? safeCss(value)
            : value),
  )
