// Without `strictNullChecks`, `null` and `undefined` extend every type.
const compilerOptions = {
  strict: false,
  exactOptionalPropertyTypes: false,
  noUncheckedIndexedAccess: false,
  lib: ['es2015'],
}

export default {
  'names and values': {
    compilerOptions,
    model: '{ lead: Person | null; none: null; shape: Shape }',
    template:
      '{{none}}{{lead.nickname}}{{#shape.kind.circle}}{{shape.radius}}{{/shape.kind.circle}}{{#shape}}{{#radius}}{{.}}{{/radius}}{{/shape}}{{⟨value_unprintable⟩lead}}{{⟨name_unknown⟩x}}',
  },
  'partials with and without @model': {
    compilerOptions,
    model: '{ people: Person[] }',
    template:
      '{{#people}}{{>row}}{{>card}}{{/people}}{{>⟨name_unknown⟩row}}{{>⟨partial_model_unmet⟩card}}',
    files: { 'row.mustache': '{{age}}', 'card.mustache': '{{! @model { age: number } }}{{age}}' },
  },
}
