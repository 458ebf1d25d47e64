export const LANGUAGES = [
  { code: 'en', name: 'English' },
  { code: 'de', name: 'Deutsch' },
] as const

export type Language = (typeof LANGUAGES)[number]['code']

/** By the English text in the template. A lambda's result is a template, so it may hold tags. */
const TRANSLATIONS: Partial<Record<Language, Record<string, string>>> = {
  de: {
    'The Solar System': 'Das Sonnensystem',
    'Eight planets, four of their moons, and how far each gets in a year.':
      'Acht Planeten, vier ihrer Monde und wie weit sie in einem Jahr kommen.',
    Language: 'Sprache',
    'What orbits what': 'Was umkreist was',
    'Filter by name': 'Nach Namen filtern',
    '{{cards.length}} of {{total}} bodies': '{{cards.length}} von {{total}} Himmelskörpern',
    'Nothing is called “{{query}}”.': 'Nichts heißt „{{query}}“.',
    'Earth years': 'Erdjahre',
    'One year less': 'Ein Jahr weniger',
    'One year more': 'Ein Jahr mehr',
    'Moon of {{primary}}': 'Mond von {{primary}}',
    Orbits: 'Umläufe',
    'Rendered from the templates in': 'Erzeugt aus den Vorlagen in',
  },
}

export function translator(language: Language): (text: string) => string {
  return (text) => TRANSLATIONS[language]?.[text] ?? text
}
