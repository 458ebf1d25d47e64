// `tsc` reports no type errors while any file has a syntax error, so these have a project of their own.
const options = { strict: false }

export default {
  'a syntax error is one error, and importers keep their type': {
    options,
    model: 'Person',
    template: '{{typo}} ⟨section_unclosed⟩{{#name}} {{age}}',
    main: "page({ name: '', age: 1 })\n// @ts-expect-error\npage({})",
  },
  'also when @model comes after it': {
    options,
    template: '⟨section_unopened⟩{{/a}}{{! @model Person }}',
    main: "page({ name: '', age: 1 })\n// @ts-expect-error\npage({})",
  },
  'and without @model': { options, template: '{{a}} ⟨tag_unclosed⟩{{b', main: 'page({ a: 1 })' },
  "a broken partial is not its caller's error": {
    options,
    model: 'Person',
    template: '{{<layout}}{{$a}}{{anything}}{{/a}}{{/layout}}',
    files: { 'layout.mustache': '⟨tag_empty⟩{{}}' },
  },
  'a model that its own braces cut short': {
    options,
    template: '{{! @model ⟨directive_invalid⟩{ a: { b: 1 }} }}{{a.b}}',
  },
  'a path in place of a model': {
    options,
    template: '{{! @model ⟨directive_invalid⟩./model.ts }}',
  },
  'a missing partial': {
    options,
    model: 'Person',
    template: '{{name}} ⟨partial_not_found⟩{{>nowhere}}',
  },
}
