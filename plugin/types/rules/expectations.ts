/**
 * What a faulty tag should have been. TypeScript prints these itself when it runs the content mapper:
 * `Type '"people"' is not assignable to type '"a printable value"'`. Elsewhere we word the error.
 */
export interface Expectations {
  name: 'a name in scope'
  member: 'a key of the value before the dot'
  common: 'a key that every member of the union has'
  match: 'a string that the value can be'
  callable: 'a function that accepts the current context'
  bound: 'a function whose this accepts the object that holds it'
  entry: 'inside a loop over @entries'
  awaited: 'awaited before rendering'
  settled: 'awaited before it is printed'
  resolved: 'a type that TypeScript can resolve'
  printable: 'a printable value'
  present: 'a value that is never null or missing'
  declared: 'declared under @lambdas'
  transform: 'a transform: (text: string) => string'
  anyText: 'a transform that takes any string'
  text: 'a text that the transform takes'
  lambda: 'a lambda: (text, context) in a section, () elsewhere'
  dynamic: 'the name of a dynamic partial'
  needed: 'in scope with the type that @model gives it'
}
