export default {
  'of a record, an object, a Map and an array': {
    model:
      '{ r: Record<string, Person>; o: { a: 1; b?: 2 }; m: Map<Person, Tree<1>>; xs: Person[] }',
    template: `{{! @strict }}
      {{#r.@entries}}{{@key}}{{age}}{{-index}}{{⟨name_unknown⟩x}}{{/r.@entries}}{{r.@entries.length}}
      {{#o.@entries}}{{.}}{{#@key.a}}{{/@key.a}}{{#@key.⟨match_impossible⟩c}}{{/@key.c}}{{/o.@entries}}
      {{#m.@entries}}{{@key.age}}{{value}}{{⟨value_unprintable⟩@key}}{{/m.@entries}}
      {{#xs.@entries}}{{@key}}{{age}}{{/xs.@entries}}{{^r.@entries}}{{/r.@entries}}`,
  },
  'of the current context': {
    model: '{ r?: Record<string, Record<string, Person>>; m: Map<string, Person> }',
    template:
      '{{#r}}{{#@entries}}{{@key}}{{#@entries}}{{@key}}{{age}}{{/@entries}}{{/@entries}}{{/r}}{{#m}}{{#@entries}}{{@key}}{{age}}{{/@entries}}{{/m}}{{#r.@entries}}{{@key}}{{/r.@entries}}',
  },
  'of a value that has none': {
    model: '{ n: number; s: Set<1>; free: any }',
    template:
      '{{#n.⟨name_unknown⟩@entries}}{{/n.@entries}}{{#s.⟨name_unknown⟩@entries}}{{/s.@entries}}{{#free.@entries}}{{@key}}{{/free.@entries}}',
  },
  '@key reaches inner loops and partials': {
    model: '{ r: Record<string, Person[]> }',
    template:
      '{{#r.@entries}}{{#.}}{{@key}}{{>row}}{{>typed}}{{/.}}{{/r.@entries}}{{>⟨name_unknown⟩key}}',
    files: {
      'row.mustache': '{{@key}}{{age}}',
      'key.mustache': '{{@key}}',
      'typed.mustache': "{{! @model { '@key': string } }}{{@key}}",
    },
  },
  '@key outside them leads to @entries': {
    model: '{ o: { a: 1 }; r: Record<string, 1>; xs: 1[] }',
    template:
      '{{#o}}{{⟨name_unknown⟩@key}}{{/o}}{{#r}}{{⟨name_unknown⟩@key}}{{/r}}{{#xs}}{{⟨name_unknown⟩@key}}{{/xs}}',
    says: ['only in a loop over @entries'],
  },
  'a key of that name comes first': {
    model: "{ o: { '@entries': Person[]; a: 1 }; r: Record<string, { '@key': Person }> }",
    template:
      '{{#o.@entries}}{{age}}{{⟨name_unknown⟩@key}}{{/o.@entries}}{{#o}}{{#@entries}}{{age}}{{/@entries}}{{/o}}{{#r.@entries}}{{@key.age}}{{/r.@entries}}',
  },
}
