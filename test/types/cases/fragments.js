const TEAM = '{ title: string; note?: string; people: Person[] }'

export default {
  "an exported fragment takes its section's item": {
    model: TEAM,
    template: '{{! @fragments people }}{{title}}{{#people}}{{name}}{{/people}}',
    main: `import { people } from './page.mustache'
      export const rows: string[] = [{ name: page.id, age: 1 }].map(people)
      people({ name: '', ⟨TS2322⟩age: '' })`,
  },
  'and the outer names that it prints': {
    model: TEAM,
    template:
      '{{! @fragments a-row }}{{#people}}{{$a-row}}{{name}}{{title}}{{note}}{{/a-row}}{{/people}}',
    main: `import { 'a-row' as row } from './page.mustache'
      row({ name: page.id, age: 1, title: '' })
      // @ts-expect-error
      row({ name: '', age: 1 })`,
  },
  'without @model its type is inferred': {
    template: '{{! @fragments rows }}{{title}}{{#rows}}{{name}}{{/rows}}',
    main: `import { rows } from './page.mustache'
      rows({ name: page.id })
      // @ts-expect-error
      rows({ title: '' })
      // @ts-expect-error
      page({ name: '' })`,
  },
  "an included fragment is checked in its caller's scope": {
    model: TEAM,
    template: '{{#people}}{{>table#rows}}{{/people}}{{>⟨name_unknown⟩table#rows}}',
    files: {
      'table.mustache':
        '{{! @model { other: 1; rows: Person[] } }}{{other}}\n{{#rows}}{{age}}{{/rows}}',
    },
    says: ['table.mustache:2:10'],
  },
  'a fragment that includes itself': {
    model: '{ tree: Tree<string> }',
    template: '{{#tree}}{{value}}{{#children}}{{>#tree}}{{/children}}{{/tree}}',
  },
}
