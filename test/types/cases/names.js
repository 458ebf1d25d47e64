// A case's `model` becomes its `@model`. ⟨code⟩ stands before each place where an error is expected.

const TEAM = '{ name: string; lead: Person | null; people: Person[] }'

export default {
  'known names, at any depth': {
    model: TEAM,
    template: '{{name}} {{lead.name}} {{{lead.age}}} {{&people.length}}',
  },
  'an unknown name, in each kind of tag': {
    model: TEAM,
    template:
      '{{⟨name_unknown⟩nmae}} {{{ ⟨name_unknown⟩a }}}\n{{#⟨name_unknown⟩b}}{{/b}} {{^⟨name_unknown⟩c}}{{/c}}',
    says: [
      '"nmae" is in no context here. Did you mean "name"?',
      'Expected one of: lead, name, people',
    ],
  },
  'an unknown later segment': {
    model: TEAM,
    template:
      '{{lead.⟨name_unknown⟩agge}} {{#lead.⟨name_unknown⟩x.y}}{{/lead.x.y}} {{⟨name_unknown⟩laed.name}}',
    says: ['Did you mean "age"?'],
  },
  'later segments never search the stack': {
    model: TEAM,
    template: '{{lead.⟨name_unknown⟩people}}',
  },
  'a mistake in a section is one error': {
    model: TEAM,
    template: '{{#⟨name_unknown⟩poeple}}{{age}}{{-index}}{{.}}{{/poeple}}',
  },
  'an inner key hides an outer one': {
    model: '{ id: object; rows: { id: number }[]; more: { rows: string }[] }',
    template: '{{#rows}}{{id}}{{/rows}}{{#more}}{{rows}}{{⟨value_unprintable⟩id}}{{/more}}',
  },
  'an optional key may leave it to the outer one': {
    model: '{ id: object; rows: { id?: number }[] }',
    template: '{{#rows}}{{⟨value_unprintable⟩id}}{{/rows}}',
  },
  "a section's names end with it": {
    model: TEAM,
    template:
      '{{#people}}{{age}}{{/people}}{{⟨name_unknown⟩age}}{{^people}}{{⟨name_unknown⟩age}}{{/people}}',
  },
  'keys that are not identifiers': {
    model: "{ 'data-id': 1; 'ok?': true; $ref: string; größe: 2; class: 'a'; 'a\"b\" c': 1; 7: 1 }",
    template:
      '{{data-id}} {{#ok?}}{{/ok?}} {{&$ref}} {{größe}} {{class}} {{a"b" c}} {{7}} {{⟨name_unknown⟩grösse}}',
  },
  'getters and methods, but nothing private': {
    model: 'Account',
    template: '{{balance}} {{summary}} {{⟨name_unknown⟩secret}}',
  },
  'members of Object.prototype are no keys': {
    model: TEAM,
    template:
      '{{⟨name_unknown⟩toString}} {{⟨name_unknown⟩constructor}} {{lead.⟨name_unknown⟩valueOf}} {{⟨name_unknown⟩__proto__}}',
  },
  'strings and arrays on the stack answer only length': {
    model: '{ link: number; tags: string[]; grid: number[][] }',
    template:
      '{{#tags}}{{link}}{{length}}{{⟨name_unknown⟩trim}}{{/tags}}{{#grid}}{{length}}{{⟨name_unknown⟩values}}{{#.}}{{.}}{{/.}}{{/grid}}{{⟨name_unknown⟩length}}',
  },
  'built-ins after a dot': {
    model: '{ s: string; n: number; d: Date; xs: string[]; set: Set<number> }',
    template:
      '{{s.length}} {{s.toUpperCase}} {{n.toFixed}} {{d.toLocaleDateString}} {{d.getFullYear}} {{xs.join}} {{set.size}} {{xs.⟨name_unknown⟩pop}} {{d.⟨name_unknown⟩setTime}}',
  },
  'arrays and tuples': {
    model: '{ xs: readonly Person[]; pair: readonly [string, Person] }',
    template:
      '{{xs.0.name}} {{pair.0}} {{pair.1.age}} {{pair.⟨name_unknown⟩2}} {{pair.⟨value_unprintable⟩1}} {{#xs}}{{age}}{{/xs}}',
  },
  records: {
    model: "{ byId: Record<string, Person>; sizes: Record<'s' | 'm', number>; title: string }",
    template:
      '{{byId.any.age}} {{byId.any.⟨name_unknown⟩x}} {{sizes.s}} {{sizes.⟨name_unknown⟩l}} {{#byId}}{{who.name}}{{/byId}}',
  },
  maps: {
    model: "{ m: Map<string, Person>; few: ReadonlyMap<'a', number>; size: string }",
    template:
      '{{m.key.age}} {{m.size}} {{#m.values}}{{age}}{{/m.values}} {{#few}}{{a}}{{size}}{{⟨name_unknown⟩b}}{{/few}} {{few.⟨name_unknown⟩clear}}',
  },
  'any allows everything, and unknown nothing': {
    model: '{ a: any; u: unknown }',
    template:
      '{{a.b.c}} {{#a}}{{x}}{{-index}}{{/a}} {{⟨value_unprintable⟩u}} {{u.⟨name_unknown⟩x}} {{#u}}{{a}}{{⟨name_unknown⟩y}}{{/u}}',
  },
  'a model of any': { model: 'any', template: '{{a}}{{#b}}{{c.d}}{{/b}}' },
  'generic and recursive types': {
    model: 'Tree<Person>',
    template:
      '{{#children}}{{#children}}{{value.age}}{{value.⟨name_unknown⟩x}}{{/children}}{{/children}}',
  },
  'a list as the model': {
    model: 'Person[]',
    template: '{{length}}{{#.}}{{name}}{{this.age}}{{/.}}{{⟨name_unknown⟩name}}',
  },
  'this is the context where a key of that name may be left out': {
    model: '{ holes: (Person | null)[]; labels: Record<string, string> }',
    template:
      '{{#holes}}{{this.age}}{{this.⟨name_unknown⟩x}}{{/holes}}{{#labels}}{{⟨value_unprintable⟩this}}{{/labels}}',
  },
  'loop keys exist in a loop': {
    model: TEAM,
    template:
      '{{#people}}{{-index}}{{@index}}{{#lead}}{{#-last}}{{@first}}{{/-last}}{{/lead}}{{/people}}{{#lead}}{{⟨name_unknown⟩-index}}{{/lead}}',
  },
  'the keys of the render': {
    model: TEAM,
    template:
      '{{#people}}{{@root.lead.age}}{{@root.⟨name_unknown⟩age}}{{/people}}{{@context.a.b}}{{@template.id}}{{@template.⟨name_unknown⟩name}}',
  },
  'a function gets the context': {
    model:
      '{ people: Person[]; greet(person: Person): string; count(): number; pair(a: 1, b: 2): string; best(): Person }',
    template:
      '{{count}} {{best.age}} {{#people}}{{greet}}{{/people}} {{⟨function_mismatched⟩greet}} {{⟨function_mismatched⟩pair}} {{⟨value_unprintable⟩best}}',
  },
  'other delimiters': { model: TEAM, template: '{{=<% %>=}}<%name%> {{x}} <%⟨name_unknown⟩y%>' },
  'sixteen levels': {
    model: '{ top: string; next: Tree<Person> | null }',
    template: `{{#next}}${'{{#children}}{{#value.nickname}}'.repeat(16)}{{top}}{{value.age}}{{⟨name_unknown⟩x}}${'{{/value.nickname}}{{/children}}'.repeat(16)}{{/next}}`,
  },
  'branded, intersected and overloaded types': {
    model:
      "{ id: string & { brand: 'id' }; cents: number & { brand: 1 }; both: Person & Tree<1>; text(): string; text(a: 1, b: 2): string }",
    template:
      '{{id}}{{#id.x}}{{id.length}}{{/id.x}}{{cents.toFixed}}{{both.age}}{{#both}}{{value}}{{/both}}{{text}}{{#id}}{{⟨name_unknown⟩brand}}{{/id}}',
  },
}
