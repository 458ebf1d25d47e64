export const LANGUAGES = [
  { code: 'en', name: 'English' },
  { code: 'de', name: 'Deutsch' },
] as const

export type Language = (typeof LANGUAGES)[number]['code']

/** Each key is the English text. The values are printed as HTML, with no further escaping. */
const GERMAN = {
  'The Solar System': 'Das Sonnensystem',
  Language: 'Sprache',
  'Filter by name': 'Nach Namen filtern',
  'Earth years': 'Erdjahre',
  'One year less': 'Ein Jahr weniger',
  'One year more': 'Ein Jahr mehr',
  Bodies: 'Himmelskörper',
  'Nothing is called': 'Nichts heißt',
  Planet: 'Planet',
  'Moon of': 'Mond von',
  Radius: 'Radius',
  Orbits: 'Umläufe',
  'What orbits what': 'Was umkreist was',
}

/** The transform in `{{#t}}Radius{{/t}}`. The parameter's type makes a misspelt key an error. */
export type Translate = (key: keyof typeof GERMAN) => string

export function translator(language: Language): Translate {
  return (key) => (language === 'de' ? GERMAN[key] : key)
}
