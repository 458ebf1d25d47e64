export default {
  'a declared this must fit the holder': {
    model:
      '{ age: 1; f(this: Person): string; own(this: { age: number }): 1; free(this: void): 1; o: { g?(this: Person): Person }; fs: ((this: Person) => 1)[]; people: Person[] }',
    template:
      '{{own}}{{free}}{{⟨function_mismatched⟩f}}{{#people}}{{own}}{{⟨function_mismatched⟩f}}{{/people}}{{o.⟨function_mismatched⟩g.age}}{{^⟨function_mismatched⟩f}}{{/f}}{{#fs}}{{⟨function_mismatched⟩.}}{{/fs}}',
    says: ['declares a `this`'],
  },
  'also that of a lambda': {
    model:
      '{ n: 1; a(this: Person, text: string): string; b(this: { n: 1 }, text: string): string }',
    template: '{{! @lambdas a b }}{{#⟨function_mismatched⟩a}}{{/a}}{{#b}}{{/b}}',
  },
  'a promise is no section': {
    model:
      '{ p: Promise<Person>; maybe?: PromiseLike<1> | 1; load(): Promise<Person[]>; ok: { then: string } }',
    template:
      '{{#⟨result_async⟩p}}{{age}}{{/p}}{{^⟨result_async⟩p}}{{/p}}{{#⟨result_async⟩maybe}}{{/maybe}}{{#⟨result_async⟩load}}{{/load}}{{⟨result_async⟩p.age}}{{#ok}}{{then}}{{/ok}}',
    says: ['rendering is synchronous. Await it first'],
  },
  'nor the result of a lambda': {
    model: '{ a(): Promise<string>; b(): (text: string) => Promise<string> }',
    template:
      '{{! @lambdas a b }}{{#⟨result_async⟩a}}{{/a}}{{⟨result_async⟩a}}{{#⟨result_async⟩b}}{{/b}}{{⟨result_async⟩b}}',
  },
  'nor can it be printed': {
    model: '{ load(): Promise<string> }',
    template: '{{⟨value_unprintable⟩load}}',
    says: ['cannot be printed. Await it first'],
  },
}
