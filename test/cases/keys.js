import { runInNewContext } from 'node:vm'

class Animal {
  get legs() {
    return 4
  }
  sound() {
    return `${this.name} barks`
  }
}
class Dog extends Animal {
  name = 'Rex'
}
class Money {
  toString() {
    return '5 €'
  }
}

const ODD = [
  'data-id',
  'ok?',
  'größe',
  '名前',
  '😀',
  'a b',
  '1st',
  'a/b',
  'a\\b',
  "a'b",
  'a"b',
  'a`b',
  'a*/b',
  'a\nb',
  'a:b',
  '@id',
  '_',
  '__v',
]
const PROTOTYPE = [...Object.getOwnPropertyNames(Object.prototype), 'prototype']
const SHADOWABLE = PROTOTYPE.filter((key) => key !== '__proto__')
const BUILT_IN = ['link', 'values', 'keys', 'bold', 'search', 'map', 'at', 'toFixed', '0']

const tags = (keys, prefix = '') => keys.map((key) => `{{${prefix}${key}}}`).join('')
const filled = (keys, value) => Object.fromEntries(keys.map((key) => [key, value]))

export default {
  'inherited properties, getters and methods': {
    template: '{{#dog}}{{legs}} {{sound}}{{/dog}} {{dog.legs}} {{dog.sound}} {{child.n}}',
    data: { dog: new Dog(), child: Object.create({ n: 1 }) },
    expected: '4 Rex barks 4 Rex barks 1',
  },
  'an object without a prototype': {
    template: '{{#o}}{{n}}{{m}}{{toString}}{{/o}}{{o.n}}',
    data: { m: 2, o: Object.assign(Object.create(null), { n: 1 }) },
    expected: '121',
  },
  'a Map as the model, and in a Map': {
    template: '{{a}}{{inner.b}}{{#inner}}{{a}}{{b}}{{/inner}}',
    data: new Map([
      ['a', 1],
      ['inner', new Map([['b', 2]])],
    ]),
    expected: '1212',
  },
  "a Map's entries come before its members": {
    template: '{{m.size}} {{m.get}} {{#m}}{{size}} {{constructor}}{{/m}} {{m.constructor}}',
    data: {
      m: new Map([
        ['size', 'XL'],
        ['get', 'g'],
        ['constructor', 'c'],
      ]),
    },
    expected: 'XL g XL c c',
  },
  "a Map's members hide no outer key, and are not called by mistake": {
    template: '{{#m}}{{size}} {{values}}{{/m}} {{m.clear}}{{m.size}}',
    data: () => ({ size: 'XL', values: 'v', m: new Map([['a', 1]]) }),
    expected: 'XL v 1',
  },
  'array indices': {
    template:
      '{{xs.0}} {{xs.1.n}} {{xs.2.0}} [{{xs.3}}]{{#xs.0}}some{{/xs.0}}{{^none.0}} none{{/none.0}}',
    data: { xs: ['a', { n: 'b' }, ['c']], none: [] },
    expected: 'a b c []some none',
  },
  'any characters, in each kind of tag': {
    template: ODD.map(
      (key) => `{{${key}}}{{o.${key}}}{{#${key}}}{{.}}{{/${key}}}{{^${key}}}no{{/${key}}}`,
    ).join(''),
    data: { ...filled(ODD, 1), o: filled(ODD, 2) },
    expected: '121'.repeat(ODD.length),
  },
  'a key that starts with a sigil, wherever it does not come first in the tag': {
    template: '{{this.$ref}}{{o.$ref}}{{&$ref}}{{#$ref}}{{.}}{{/$ref}}{{o.#text}}',
    data: { $ref: 1, o: { $ref: 2, '#text': 3 } },
    expected: '12113',
  },
  'members of Object.prototype do not print': {
    template: `[${tags(PROTOTYPE)}${tags(PROTOTYPE, 'dog.')}{{#dog}}${tags(PROTOTYPE)}{{/dog}}]`,
    data: { dog: new Dog() },
    expected: '[]',
  },
  'nor are they truthy': {
    template: PROTOTYPE.map((key) => `{{#${key}}}yes{{/${key}}}{{^${key}}}n{{/${key}}}`).join(''),
    expected: 'n'.repeat(PROTOTYPE.length),
  },
  'nor do they hide an outer key': {
    template: `{{#inner}}${tags(SHADOWABLE)}{{/inner}}`,
    data: { ...filled(SHADOWABLE, 'x'), inner: [{}, new Dog(), new Map(), 'text', 1, []] },
    expected: 'x'.repeat(SHADOWABLE.length * 6),
  },
  'nor those of another realm': {
    template: '[{{toString}}{{constructor}}{{o.valueOf}}{{#xs}}{{.}}{{/xs}}]',
    data: () => runInNewContext('({ o: {}, xs: [1, 2] })'),
    expected: '[12]',
  },
  "a class's own toString is a method like any other": {
    template: '{{price.toString}} {{#price}}{{toString}}{{/price}}',
    data: { price: new Money() },
    expected: '5 € 5 €',
  },
  '__proto__ is no key even where JSON put it': {
    template: '[{{__proto__}}{{o.__proto__}}]',
    data: JSON.parse('{ "__proto__": "a", "o": { "__proto__": "b" } }'),
    expected: '[]',
  },
  'no path leads to a constructor': {
    template:
      '[{{s.constructor.name}}{{xs.constructor.name}}{{dog.constructor.name}}{{m.constructor.name}}]',
    data: { s: 'a', xs: [], dog: new Dog(), m: new Map() },
    expected: '[]',
  },
  "a function's prototype is no key": {
    template: '[{{#classes}}{{prototype}}{{/classes}}{{classOf.prototype}}]',
    data: { classes: [Dog], classOf: () => Dog },
    expected: '[]',
  },
  'a string, number or array on the stack answers no bare name': {
    template: `{{#items}}${tags(BUILT_IN)}{{/items}}`,
    data: { ...filled(BUILT_IN, 'x'), items: ['text', 1.5, ['a']] },
    expected: 'x'.repeat(BUILT_IN.length * 3),
  },
  'length is that of the innermost string or array': {
    template: '{{#rows}}{{length}}:{{#.}}{{length}}{{/.}} {{/rows}}',
    data: { rows: [['a', 'bcd'], []] },
    expected: '2:13 0: ',
  },
  'unless an object on the stack has one': {
    template: '{{#words}}{{length}}{{/words}}',
    data: { length: '2 m', words: ['abc'] },
    expected: '2 m',
  },
  'dotted names reach built-ins': {
    template: '{{s.length}} {{s.toUpperCase}} {{xs.length}} {{set.size}} {{day.toISOString}}',
    data: { s: 'abc', xs: [], set: new Set([1]), day: new Date(0) },
    expected: '3 ABC 0 1 1970-01-01T00:00:00.000Z',
  },
}
