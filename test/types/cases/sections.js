export default {
  'any iterable is a list': {
    model:
      '{ set: Set<Person>; gen(): Generator<Person>; maybe?: Person[] | null; holes: (Person | null)[] }',
    template:
      '{{#set}}{{age}}{{/set}}{{#gen}}{{age}}{{/gen}}{{#maybe}}{{age}}{{/maybe}}{{#holes}}{{age}}{{⟨name_unknown⟩x}}{{/holes}}',
  },
  'true pushes nothing': {
    model: '{ people: Person[]; on?: boolean; greet(person: Person): string }',
    template: '{{#people}}{{#on}}{{greet}}{{this.age}}{{/on}}{{/people}}',
  },
  'a match is checked against the union': {
    model: "{ light: 'RED' | 'GREEN' | null; free: string }",
    template:
      '{{#light.RED}}{{/light.RED}}{{^light.GREEN}}{{/light.GREEN}}{{#free.x}}{{/free.x}}{{#light.length}}{{/light.length}}{{#light.⟨match_impossible⟩RDE}}{{/light.RDE}}{{light.⟨name_unknown⟩RED}}',
    says: ['Did you mean "RED"?'],
  },
  'a string enum matches by value': {
    model: '{ level: Level }',
    template: '{{level}}{{#level.low}}{{/level.low}}{{#level.⟨match_impossible⟩Low}}{{/level.Low}}',
  },
  'a match may be the name of a string method': {
    model: "{ size: 'small' | 'large' }",
    template: '{{#size.small}}{{/size.small}}{{#size.⟨match_impossible⟩big}}{{/size.big}}',
  },
  'a match narrows the context': {
    model: '{ shapes: Shape[] }',
    template:
      '{{#shapes}}{{kind}}{{#kind.circle}}{{radius}}{{⟨name_unknown⟩side}}{{/kind.circle}}{{^kind.circle}}{{^kind.dot}}{{side}}{{/kind.dot}}{{/kind.circle}}{{⟨name_unknown⟩radius}}{{/shapes}}',
    says: ['"radius" is missing from some members of the union'],
  },
  'a match narrows a key': {
    model: '{ a: { shape: Shape } }',
    template:
      '{{#a.shape.kind.circle}}{{a.shape.radius}}{{a.shape.⟨name_unknown⟩side}}{{/a.shape.kind.circle}}',
  },
  'a match narrows an outer context': {
    model: 'Shape & { tags: string[] }',
    template: '{{#tags}}{{#kind.square}}{{side}}{{⟨name_unknown⟩radius}}{{/kind.square}}{{/tags}}',
  },
  'a key that one member has narrows to it': {
    model: '{ ok: true; value: string } | { ok: false; error: Error; code: number }',
    template:
      '{{#ok}}{{value}}{{/ok}}{{^ok}}{{code}}{{⟨name_unknown⟩value}}{{/ok}}{{#error}}{{message}}{{code}}{{/error}}',
  },
  'what an outer section rules out is no typo': {
    model: 'Shape',
    template:
      '{{#kind.square}}{{#kind.circle}}{{radius}}{{/kind.circle}}{{^radius}}{{side}}{{/radius}}{{/kind.square}}',
  },
  'a function in a narrowed context': {
    model: "{ shapes: Shape[]; area(circle: Shape & { kind: 'circle' }): number }",
    template:
      '{{#shapes}}{{#kind.circle}}{{area}}{{/kind.circle}}{{⟨function_mismatched⟩area}}{{/shapes}}',
  },
}
