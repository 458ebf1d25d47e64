const KEYS = "'cart.title' | 'cart.empty'"

export default {
  'a body that is only text is checked as a key': {
    model: `{ t: (key: ${KEYS}) => string; i18n: { t<Key extends ${KEYS}>(key: Key, count?: number): string } }`,
    template:
      '{{! @transforms t }}{{#t}}cart.title{{/t}}{{#t}}⟨text_unknown⟩cart.titel{{/t}}{{#i18n.t}}cart.empty{{/i18n.t}}{{#i18n.t}}⟨text_unknown⟩cart{{/i18n.t}}',
    says: [
      '"cart.titel" is not among the texts that the transform takes. Did you mean "cart.title"?',
    ],
  },
  'whitespace around a key is pointed out': {
    model: `{ t(key: ${KEYS}): string }`,
    template: '{{! @transforms t }}{{#t}}⟨text_unknown⟩ cart.title\n{{/t}}',
    says: [
      '" cart.title\\n" is not among the texts that the transform takes. Spaces and line breaks',
    ],
  },
  'also in a partial without a model': {
    model: `{ t(key: ${KEYS}): string }`,
    template: '{{>⟨text_unknown⟩row}}',
    files: { 'row.mustache': '{{! @transforms t }}{{#t}}cart.title{{/t}}{{#t}}cart.emtpy{{/t}}' },
    says: [
      '"cart.emtpy" is not among the texts that the transform takes. Did you mean "cart.empty"?',
    ],
  },
  'a body with tags is a string, and is checked in the same scope': {
    model: `{ name: string; upper(text: string): string; t: (key: ${KEYS}) => string }`,
    template:
      '{{! @transforms t upper }}{{#upper}}{{name}}{{⟨name_unknown⟩nmae}}{{/upper}}{{#⟨transform_mismatched⟩t}}{{name}}{{/t}}{{^upper}}{{/upper}}',
  },
  'a value that is no function is an ordinary section': {
    model: '{ people: Person[]; maybe?: (text: string) => number; loose: any }',
    template:
      '{{! @transforms }}{{#people}}{{age}}{{⟨name_unknown⟩aeg}}{{/people}}{{#maybe}}a{{/maybe}}{{#loose}}{{a}}{{/loose}}',
  },
  'it takes one string, and gives what can be printed': {
    model:
      '{ a(n: number): string; b(x: string, y: string): string; c(): (text: string) => string; d(text: string): Promise<string>; e(): string }',
    template:
      '{{! @transforms }}{{#⟨transform_mismatched⟩a}}1{{/a}}{{#⟨transform_mismatched⟩b}}x{{/b}}{{#⟨transform_mismatched⟩c}}{{/c}}{{#⟨result_async⟩d}}{{/d}}{{#e}}{{/e}}',
  },
  'an inferred model takes the function': {
    template: '{{! @transforms t }}{{#t}}{{name}}{{/t}}',
    main: 'page({ name: 1, t: (text: string) => text })',
  },
}
