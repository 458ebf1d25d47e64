const WORDS =
  'copper kettle linen walnut lantern garden folding ceramic travel compact oak steel woven glass basket notebook'.split(
    ' ',
  )

/** The same few words for the same seed. */
export function words(seed, count) {
  return Array.from(
    { length: count },
    (_, index) => WORDS[(seed * 7 + index * ((seed % 5) + 3)) % WORDS.length],
  ).join(' ')
}
