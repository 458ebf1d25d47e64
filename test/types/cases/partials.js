const TEAM = '{ title: string; people: Person[] }'

const levels = (length) => Array.from({ length }, (_, n) => n)

export default {
  "a partial is checked in its caller's scope": {
    model: TEAM,
    template: '{{#people}}{{>row}}{{/people}}\n{{> ⟨name_unknown⟩row}}',
    files: { 'row.mustache': '{{title}}\n  {{age}}' },
    says: ['row.mustache:2:3'],
  },
  'a typo in a partial gets a suggestion': {
    model: TEAM,
    template: '{{>⟨name_unknown⟩first}}{{>⟨name_unknown⟩later}}',
    files: { 'first.mustache': '{{titel}}', 'later.mustache': '{{people.0.agge}}' },
    says: ['Did you mean "title"?', 'Did you mean "age"?', 'Expected one of: age, name, nickname'],
  },
  'through other partials, and with loop keys': {
    model: TEAM,
    template: '{{#people}}{{>a}}{{>⟨value_unprintable⟩c}}{{/people}}',
    files: {
      'a.mustache': '{{>b}}',
      'b.mustache': '{{-index}}{{name}}',
      'c.mustache': '{{>d}}',
      'd.mustache': '{{#name}}{{people}}{{/name}}',
    },
    says: ['d.mustache:1:10'],
  },
  'a partial has its own settings': {
    model: '{ a?: string }',
    template: '{{a}}{{>⟨value_nullable⟩strict}}{{#a}}{{>strict}}{{/a}}',
    files: { 'strict.mustache': '{{! @strict }}{{a}}' },
  },
  'recursion, direct and mutual': {
    model: 'Tree<Person>',
    template: '{{>node}}{{>even}}{{>⟨name_unknown⟩wrong}}',
    files: {
      'node.mustache': '{{value.name}}{{#children}}{{>node}}{{/children}}',
      'even.mustache': '{{#children}}{{>odd}}{{/children}}',
      'odd.mustache': '{{value.age}}{{#children}}{{>even}}{{/children}}',
      'wrong.mustache': '{{#children}}{{>wrong}}{{value.x}}{{/children}}',
    },
  },
  'a page that includes itself': {
    model: 'Tree<string>',
    template: '{{value}}{{#children}}{{>page}}{{/children}}',
  },
  'a recursion whose type changes': {
    model: '{ v: 1; next: { v: 2; next: { v: Person; next: null } } }',
    template: '{{>⟨value_unprintable⟩link}}',
    files: { 'link.mustache': '{{v}}{{#next}}{{>link}}{{/next}}' },
  },
  'a partial with @model needs those keys': {
    model: '{ title: string; people: Person[]; pets: { age: string }[] }',
    template:
      '{{#people}}{{>card}}{{/people}}{{>⟨partial_model_unmet⟩card}}{{#pets}}{{>⟨partial_model_unmet⟩card}}{{/pets}}',
    files: {
      'card.mustache': '{{! @model { title: string; age: number; extra?: string } }}{{age}}',
    },
    says: ['"age" is missing here'],
  },
  'and its own mistakes are shown once, in it': {
    model: TEAM,
    template: '{{#people}}{{>card}}{{<card}}{{$x}}{{age}}{{/x}}{{/card}}{{/people}}',
    files: { 'card.mustache': '{{! @model Person }}{{⟨name_unknown⟩title}}{{$x}}{{/x}}' },
  },
  'an argument is checked where its block renders': {
    model: TEAM,
    template:
      '{{<list}}{{$row}}{{age}}{{⟨name_unknown⟩x}}{{/row}}{{$head}}{{title}}{{⟨name_unknown⟩age}}{{/head}}{{/list}}',
    files: {
      'list.mustache': '{{$head}}{{replaced}}{{/head}}{{#people}}{{$row}}{{/row}}{{/people}}',
    },
  },
  'an argument that is wrong in two scopes is one error': {
    model: '{ a: { v: Tree<1> }; b: { w: 1 }; c: { v: { value: Person } } }',
    template: '{{<thrice}}{{$x}}{{⟨name_unknown⟩v.value}}{{/x}}{{/thrice}}',
    files: {
      'thrice.mustache': '{{#a}}{{$x}}{{/x}}{{/a}}{{#b}}{{$x}}{{/x}}{{/b}}{{#c}}{{$x}}{{/x}}{{/c}}',
    },
  },
  'a default that stays is checked': {
    model: TEAM,
    template: '{{<⟨name_unknown⟩layout}}{{/layout}}{{$own}}{{⟨name_unknown⟩y}}{{/own}}',
    files: { 'layout.mustache': '{{$head}}{{missing}}{{/head}}' },
  },
  'through a chain of parents': {
    model: TEAM,
    template: '{{<middle}}{{$cell}}{{age}}{{/cell}}{{/middle}}',
    files: {
      'middle.mustache': '{{<base}}{{$row}}{{name}}{{$cell}}{{nothing}}{{/cell}}{{/row}}{{/base}}',
      'base.mustache': '{{#people}}{{$row}}{{/row}}{{/people}}',
    },
  },
  'a parent inside its own argument': {
    model: TEAM,
    template:
      '{{<box}}{{$body}}{{#people}}{{<box}}{{$body}}{{age}}{{⟨name_unknown⟩x}}{{/body}}{{/box}}{{/people}}{{/body}}{{/box}}',
    files: { 'box.mustache': '{{title}}{{$body}}{{/body}}' },
  },
  'a dynamic partial is checked for the member that names it': {
    model: '{ shapes: Shape[]; free: string }',
    template:
      '{{! @dynamicPartials ./cards/*.mustache }}{{#shapes}}{{>*kind}}{{/shapes}}{{>*⟨name_unknown⟩knd}}',
    files: { 'cards/circle.mustache': '{{radius}}', 'cards/square.mustache': '{{side}}' },
  },
  'under strict its name must be one of the files': {
    model: "{ a: 'one'; b: string }",
    template:
      '{{! @strict }}{{! @dynamicPartials ./cards/*.mustache }}{{>*a}}{{>*⟨dynamic_partial_unknown⟩b}}',
    files: { 'cards/one.mustache': '{{b}}' },
  },
  'a partial behind a path alias': {
    model: TEAM,
    template: '{{#people}}{{>@shared/age}}{{/people}}{{>⟨name_unknown⟩@shared/age}}',
  },
  'sixteen levels of partials': {
    model: 'Tree<Person>',
    template: '{{>⟨name_unknown⟩p0}}',
    files: Object.fromEntries(
      levels(17).map((n) => [
        `p${n}.mustache`,
        n < 16 ? `{{#children}}{{>p${n + 1}}}{{/children}}` : '{{value.age}}{{x}}',
      ]),
    ),
  },
  'a nested partial is checked in each scope that reaches it': {
    model: '{ a?: string; on: boolean; people: Person[] }',
    template: '{{>⟨value_nullable⟩both}}',
    files: {
      'both.mustache':
        '{{#a}}{{#people}}{{>outer}}{{/people}}{{/a}}{{#on}}{{#on}}{{#people}}{{>outer}}{{/people}}{{/on}}{{/on}}',
      'outer.mustache': '{{>inner}}',
      'inner.mustache': '{{! @strict }}{{a}}',
    },
  },
  'partials that branch at every level': {
    model: `{ ${levels(20)
      .map((n) => `a${n}?: string`)
      .join('; ')} }`,
    template: '{{>⟨name_unknown⟩p0}}',
    files: Object.fromEntries([
      ...levels(20).map((n) => [
        `p${n}.mustache`,
        `{{#a${n}}}{{>p${n + 1}}}{{/a${n}}}{{^a${n}}}{{>p${n + 1}}}{{/a${n}}}`,
      ]),
      ['p20.mustache', '{{a0}}{{x}}'],
    ]),
  },
  'dynamic partials that include each other': {
    model: "import('./model.js').Node",
    template: '{{! @dynamicPartials ./nodes/*.mustache }}{{>*⟨name_unknown⟩kind}}',
    files: Object.fromEntries([
      [
        'model.ts',
        `export type Node = ${levels(5)
          .map((n) => `{ kind: 'k${n}'; v${n}: 1; nodes: Node[] }`)
          .join(' | ')}`,
      ],
      ...levels(5).map((n) => [
        `nodes/k${n}.mustache`,
        `{{! @dynamicPartials ./*.mustache }}{{v${n || 'x'}}}{{#nodes}}{{>*kind}}{{/nodes}}`,
      ]),
    ]),
    says: ['k0.mustache:1:37'],
  },
}
