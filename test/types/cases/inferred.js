export default {
  'a missing key leads to its tag': {
    template: '<h1>{{title}}</h1>\n{{>row}}{{title}}',
    files: { 'row.mustache': '\n  {{owner.name}}{{data-id}}' },
    main: `export const models: Parameters<typeof page>[0][] = [
      ⟨TS2741⟩{ owner: null, 'data-id': 1 },
      ⟨TS2741⟩{ title: '', owner: null },
      ⟨TS2739⟩{}]`,
    says: [
      "but required in type 'PageModel'",
      'To make "title" optional, put each tag inside {{#title}}…{{/title}}',
      'To make "data-id" optional, put the tag inside',
      '"owner" is printed at case-',
    ],
  },
  'a missing key below a dot leads to its tag': {
    template: '{{owner.name}}{{pet.age}}',
    main: 'page({ ⟨TS2322⟩owner: {}, ⟨TS2322⟩pet: { name: 1 } })',
    says: ['PageOwner', 'inside {{#owner.name}}…{{/owner.name}}', 'inside {{#pet.age}}'],
  },
  'type names never clash': {
    template:
      '{{#model}}{{a}}{{/model}}{{#a-b}}{{c}}{{/a-b}}{{#aB}}{{d}}{{/aB}}{{#名}}{{e}}{{/名}}',
    files: { 'readonly.mustache': '{{map.key}}', '404.mustache': '{{a}}', '頁.mustache': '{{a}}' },
    main: `import readonly from './readonly.mustache'
      readonly({ map: new Map([['key', 1]]) })
      page({ model: { a: 1 }, 'a-b': { d: {} }, aB: { c: {} } })
      page({ aB: { ⟨TS2322⟩d: {} } })`,
  },
  '@entries takes any object, and checks the values of a literal': {
    template: '{{#prices.@entries}}{{@key}}{{name}}{{/prices.@entries}}',
    main: `interface Prices { tea: Person }
      page({})
      page({ prices: null })
      page({ prices: { tea: { name: 'a', more: {} }, cake: 3, none: null, list: [[1]] } })
      page({ prices: {} as Prices })
      page({ prices: {} as Record<Level, Person> })
      page({ prices: () => new Map([[1, { name: 'a' }]]) })
      page({ prices: [{ name: 'a' }] })
      page({ prices: { tea: { ⟨TS2322⟩name: {} } } })`,
  },
  '@entries of the model takes a Map': {
    template: '{{#@entries}}{{@key}}{{name}}{{/@entries}}',
    main: "page(new Map([['tea', { name: 'a' }]]))\npage({ tea: { name: 'a' } })",
  },
}
