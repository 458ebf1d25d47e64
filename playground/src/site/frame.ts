import { listingOf } from './listing.ts'

const PAGES = [
  { title: 'Orrery', href: './' },
  { title: 'Todos', href: './todos.html' },
  { title: 'Planets', href: './planets.html' },
  { title: 'Moons', href: './moons.html' },
] as const

/** The edit that a page invites. */
interface Exercise {
  /** The template's path in the repository. */
  file: string
  /** A tag in that template, and a misspelling of the tag. */
  tag: string
  typo: string
  /** The template's text. An app leaves it out, and `live-listing.ts` shows the text instead. */
  source?: string
}

/** The part of a page's data that `layout.mustache` reads. */
export function frameOf(title: (typeof PAGES)[number]['title'], { source, ...exercise }: Exercise) {
  return {
    title,
    links: PAGES.map((page) => ({ ...page, current: page.title === title })),
    exercise,
    listing: source ? listingOf(exercise.file, source) : null,
  }
}
