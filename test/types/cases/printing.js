const formatter = {
  'format.ts': 'export default (value: string | Date | undefined): string => String(value)',
}

export default {
  'what is printable': {
    model:
      '{ s: string; n: number; i: bigint; b: boolean; z: null; u?: undefined; m: { toMustache(): string } }',
    template: '{{s}}{{n}}{{i}}{{b}}{{z}}{{u}}{{m}}',
  },
  'what is not': {
    model:
      '{ o: Person; xs: string[]; d: Date; y: symbol; p: Promise<string>; mixed: string | Person }',
    template:
      '{{⟨value_unprintable⟩o}}{{{⟨value_unprintable⟩xs}}}{{⟨value_unprintable⟩d}}{{⟨value_unprintable⟩y}}{{⟨value_unprintable⟩p}}{{⟨value_unprintable⟩mixed}}{{⟨value_unprintable⟩.}}',
  },
  "the formatter's parameter decides": {
    model: '{ d?: Date; n: number; z: string | null; m: { toMustache(): Date } }',
    template:
      '{{! @formatter ./format.ts }}{{d}}{{m}}{{⟨value_unprintable⟩n}}{{⟨value_unprintable⟩z}}',
    files: formatter,
  },
  'strict rejects what may be missing': {
    model:
      '{ a?: string; b: string | null; lead: Person | null; xs: string[]; r: Record<string, 1>; ok: 0 }',
    template:
      '{{! @strict }}{{ok}}{{⟨value_nullable⟩a}}{{⟨value_nullable⟩b}}{{lead.⟨value_nullable⟩age}}{{xs.⟨value_nullable⟩0}}{{r.⟨value_nullable⟩k}}',
  },
  'strict accepts it in a section that guards it': {
    model: '{ a?: string; lead: Person | null; xs: string[]; m: Map<string, number> }',
    template:
      '{{! @strict }}{{#a}}{{a}}{{.}}{{/a}}{{#lead}}{{lead.age}}{{/lead}}{{#lead.nickname}}{{lead.nickname}}{{lead.age}}{{/lead.nickname}}{{#xs.0}}{{xs.0}}{{/xs.0}}{{#m.k}}{{m.k}}{{/m.k}}{{^a}}{{⟨value_nullable⟩a}}{{/a}}',
  },
  'strict accepts a guarded value that may be true': {
    model: '{ a?: string | boolean; b?: { b?: string } | true }',
    template: '{{! @strict }}{{#a}}{{a}}{{/a}}{{#b}}{{⟨value_unprintable⟩b}}{{/b}}',
  },
  'a test below a key rules out a string': {
    model: '{ shape: Shape | string }',
    template: '{{! @strict }}{{#shape.kind.circle}}{{shape.radius}}{{/shape.kind.circle}}',
  },
  'strict finds a required key behind an optional one': {
    model: '{ rows: Record<string, string>[]; title: string }',
    template: '{{! @strict }}{{#rows}}{{title}}{{⟨value_nullable⟩other}}{{/rows}}',
  },
  'lambdas of the right shape': {
    model:
      '{ name: string; a(text: string): string; b(): (text: string, render: (text: string) => string) => string; c(): string; d(text: string): Person[] }',
    template:
      '{{! @lambdas a b c d }}{{#a}}{{name}}{{⟨name_unknown⟩x}}{{/a}}{{#b}}{{name}}{{/b}}{{b}}{{c}}{{^a}}{{/a}}{{#d}}{{age}}{{/d}}',
  },
  'lambdas of the wrong shape': {
    model:
      '{ a(n: number): string; b(text: string): string; c(text: string, context: Person): string; d(): (n: number) => string }',
    template:
      '{{! @lambdas * }}{{#⟨lambda_mismatched⟩a}}{{/a}}{{⟨lambda_mismatched⟩b}}{{#⟨lambda_mismatched⟩c}}{{/c}}{{#⟨lambda_mismatched⟩d}}{{/d}}',
  },
  'a lambda that pushes a model': {
    model: '{ each(): (text: string, render: (text: string, model: Person) => string) => string }',
    template: '{{! @lambdas each }}{{#each}}{{age}}{{⟨name_unknown⟩x}}{{/each}}',
  },
  'lambdas that are not declared': {
    model: '{ a(): (text: string) => string; b(text: string): string }',
    template: '{{#⟨lambda_undeclared⟩a}}{{/a}}{{#⟨function_mismatched⟩b}}{{/b}}',
  },
  'helpers lie below the model': {
    options: { helpers: './helpers.ts' },
    model: '{ people: Person[] }',
    template:
      '{{site}}{{#people}}{{initial}}{{/people}}{{⟨function_mismatched⟩initial}}{{⟨name_unknown⟩sight}}',
  },
  'a list that has a length has a first item': {
    model: '{ xs: Person[] }',
    template: '{{! @strict }}{{#xs.length}}{{xs.0.name}}{{xs.1.⟨value_nullable⟩age}}{{/xs.length}}',
  },
}
