const files = {
  'model.ts': `
    export enum Size { S = 'small', L = 'large' }
    export enum Rank { First = 1, Second }
    export type Id = string & { brand: 'id' }
    export type Row = number & { brand: 'row' }`,
}
const [Size, Rank, Id, Row] = ['Size', 'Rank', 'Id', 'Row'].map(
  (name) => `import('./model.js').${name}`,
)

export default {
  'a string enum, by its values': {
    files,
    model: `{ n: Record<${Size}, number>; some: Partial<Record<${Size}, Person>>; m: Map<${Size}, 1> }`,
    template:
      '{{! @strict }}{{n.small}}{{#n}}{{large}}{{/n}}{{n.⟨name_unknown⟩S}}{{n.⟨name_unknown⟩smal}}{{some.small.⟨value_nullable⟩age}}{{#some.small}}{{age}}{{some.small.age}}{{/some.small}}{{#m.small}}{{.}}{{/m.small}}',
    says: ['Did you mean "small"?'],
  },
  'a numeric enum': {
    files,
    model: `{ r: Record<${Rank}, Person> }`,
    template: '{{! @strict }}{{r.1.age}}{{r.2.age}}{{r.⟨name_unknown⟩3}}{{r.⟨name_unknown⟩First}}',
  },
  'branded keys and patterns': {
    files,
    model: `{ ids: Record<${Id}, Person>; rows: Record<${Row}, 1>; m: Map<${Id}, 1>; data: Record<\`data-\${string}\`, 1> }`,
    template:
      '{{ids.a.age}}{{ids.a.⟨name_unknown⟩x}}{{rows.4}}{{rows.⟨name_unknown⟩a}}{{m.a}}{{data.data-a}}{{data.⟨name_unknown⟩a}}',
  },
  "an enum in a partial's model": {
    files: { ...files, 'sizes.mustache': `{{! @model Record<${Size}, number> }}{{small}}` },
    model: '{ small: 1; rest: { large: 2 } }',
    template: '{{#rest}}{{>sizes}}{{/rest}}{{>⟨partial_model_unmet⟩sizes}}',
  },
  "an index into a tuple's rest": {
    model:
      '{ t: [string, ...{ x: number }[]]; o: readonly [string, Person?, ...Tree<1>[]]; pair: [1, 2] }',
    template:
      '{{t.3.x}}{{t.0.⟨name_unknown⟩x}}{{t.1.⟨name_unknown⟩y}}{{o.1.age}}{{o.2.value}}{{o.2.⟨name_unknown⟩age}}{{pair.⟨name_unknown⟩2}}',
  },
  'a rest that is not last': {
    model: '{ t: [...{ x: 1 }[], { x: 2; y: 2 }]; mid: [string, ...Person[], Person] }',
    template:
      '{{! @strict }}{{t.0.x}}{{t.1.⟨value_nullable⟩x}}{{t.0.⟨name_unknown⟩y}}{{mid.1.age}}{{mid.2.⟨value_nullable⟩age}}',
  },
}
