export interface Listing {
  /** The template's path in the repository. */
  file: string
  parts: { text: string; kind: 'comment' | 'tag' | 'text' }[]
}

/** Splits a template's source at its tags, so that `listing.mustache` can colour them. */
export function listingOf(file: string, source: string): Listing {
  const parts = source.trimEnd().split(/(\{\{.*?\}\}\}?)/s)
  return { file, parts: parts.map((text) => ({ text, kind: kindOf(text) })) }
}

function kindOf(text: string): Listing['parts'][number]['kind'] {
  if (text.startsWith('{{!')) return 'comment'
  return text.startsWith('{{') ? 'tag' : 'text'
}
