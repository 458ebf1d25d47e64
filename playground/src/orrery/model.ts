import { DAYS_IN_YEAR, sun, type Body } from '../solar-system.ts'
import { LANGUAGES, translator, type Language, type Translate } from './translations.ts'

/** All that a visitor can change. */
export interface State {
  language: Language
  query: string
  years: number
}

export interface Catalogue extends State {
  t: Translate
  languages: { code: Language; name: string; current: boolean }[]
  tree: Branch
  cards: Card[]
  total: number
}

export interface Branch {
  id: string
  name: string
  dimmed: boolean
  /** Present even when empty, or the recursive partial would find its parent's list. */
  satellites: Branch[]
}

export interface Card {
  id: string
  name: string
  kind: Body['kind']
  /** The name of what it orbits. */
  primary: string
  radius: string
  orbits: string
}

/** What `card.mustache` reads: the card's own keys, and `t` from the catalogue around it. */
export type CardScope = Card & Pick<Catalogue, 't'>

export function catalogueOf({ language, query, years }: State): Catalogue {
  const numbers = new Intl.NumberFormat(language, { maximumFractionDigits: 2 })
  const matches = (name: string) => name.toLowerCase().includes(query.trim().toLowerCase())

  function branchOf({ id, names, satellites }: Body): Branch {
    const name = names[language]
    return { id, name, dimmed: !matches(name), satellites: satellites.map(branchOf) }
  }

  function cardsAround(primary: Body): Card[] {
    return primary.satellites.flatMap((body) => [
      {
        id: body.id,
        name: body.names[language],
        kind: body.kind,
        primary: primary.names[language],
        radius: numbers.format(body.radius),
        orbits: numbers.format((years * DAYS_IN_YEAR) / body.period),
      },
      ...cardsAround(body),
    ])
  }

  const cards = cardsAround(sun)
  return {
    t: translator(language),
    languages: LANGUAGES.map((entry) => ({ ...entry, current: entry.code === language })),
    language,
    query,
    years,
    tree: branchOf(sun),
    cards: cards.filter(({ name }) => matches(name)),
    total: cards.length,
  }
}
