// `main` is TypeScript that has imported the template as `page`.

export default {
  'the model is the parameter': {
    model: 'Person',
    template: '{{name}}',
    main: `export const list: string = [{ name: 'a', age: 1 }].map(page).join(page.id + page.contentType)
      page({ name: 'a', ⟨TS2322⟩age: '1' })`,
  },
  'a model from a module, over several lines': {
    template:
      "{{!\n  @model {\n    // a comment\n    row: import('./model.js').Row\n  }\n}}{{row.id}}",
    files: { 'model.ts': 'export interface Row { id: number }' },
    main: "page({ row: { ⟨TS2322⟩id: '' } })",
  },
  'a model that does not exist is one error': {
    template: "{{! @model import('./model.js').⟨TS2694⟩Rwo }}{{id}}{{#a}}{{>row}}{{/a}}",
    files: { 'model.ts': 'export interface Row { id: number }', 'row.mustache': '{{b}}' },
  },
  'names printed at the top are required': {
    template: '{{title}} {{user.name}} {{>head}}',
    files: { 'head.mustache': '{{site}}' },
    main: `page({ title: 1, user: { name: 'a', more: 1 }, site: () => 'a', extra: [] })
      page({ title: null, user: null, site: { toMustache: () => '', more: 1 } })
      // @ts-expect-error
      page({ user: { name: 'a' }, site: '' })
      // @ts-expect-error
      page({ title: '', user: { name: 'a' } })
      // @ts-expect-error
      page({ title: '', user: {}, site: '' })
      // @ts-expect-error
      page({ title: {}, user: null, site: '' })`,
  },
  'names in sections are optional, wherever they resolve': {
    template: '{{#rows}}{{name}}{{currency}}{{/rows}}{{^rows}}{{empty}}{{/rows}}',
    main: `declare const people: readonly Person[]
      declare const account: Account
      page({})
      page(account)
      page({ rows: people, currency: 'EUR', name: { first: 'hidden' } })
      page({ rows: new Set(['a']), empty: '' })
      page({ rows: [{ name: 'a', other: {} }, null] })
      page({ rows: account })
      page({ rows: new Map([['name', 'a']]) })
      page({ rows: true, name: 'a' })
      // @ts-expect-error
      page({ rows: [{ name: {} }] })`,
  },
  'what real templates do': {
    template:
      '{{#name}}{{name}}{{/name}}{{#items.0}}{{#items}}{{.}}{{/items}}{{/items.0}}{{#tags}}{{/tags}}{{^tags}}-{{/tags}}{{items.length}}{{#kind.a}}{{v.x}}{{/kind.a}}{{^kind.a}}{{v}}{{/kind.a}}{{day.toISOString}}',
    main: `page({ name: 'a', items: ['x'], tags: [], kind: 'a', v: { x: 1 }, day: new Date() })
      page({ items: [], tags: false, kind: 'b', v: 1, day: new Date() })`,
  },
  'a template that needs nothing, or takes a list': {
    template: '{{#.}}{{name}}{{/.}}',
    main: "page([{ name: 'a' }])\npage()",
  },
  'a replaced default is not required, and an argument in a section is not either': {
    template: '{{<layout}}{{$a}}{{own}}{{/a}}{{$b}}{{inner}}{{/b}}{{/layout}}',
    files: { 'layout.mustache': '{{$a}}{{replaced}}{{/a}}{{#rows}}{{$b}}{{/b}}{{/rows}}' },
    main: 'page({ own: 1 })\n// @ts-expect-error\npage({})',
  },
  'lambdas and formatters in inferred types': {
    template: '{{! @lambdas t }}{{! @formatter ./format.ts }}{{#t}}a{{/t}}{{day}}',
    files: { 'format.ts': 'export default (value: Date): string => value.toISOString()' },
    main: 'page({ t: (text: string) => text, day: new Date() })\n// @ts-expect-error\npage({ day: 1 })',
  },
  'helpers need not be passed': {
    options: { helpers: './helpers.ts' },
    template: '{{site}}{{title}}',
    main: "page({ title: '', extra: 1 })\n// @ts-expect-error\npage({})",
  },
}
