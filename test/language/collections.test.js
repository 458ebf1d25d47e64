// Collections behave the same behind each framework's proxies, and from another realm.

import vm from 'node:vm'
import { observable } from 'mobx'
import { proxy } from 'svelte/internal/client'
import { beforeAll, describe, expect, test } from 'vitest'
import { reactive, readonly, shallowReactive } from 'vue'
// Under Node, `svelte/reactivity` gives the plain classes.
import { SvelteMap, SvelteSet } from '../../node_modules/svelte/src/reactivity/index-client.js'
import { everywhere, loadCases, renderCase } from '../support/engines.js'

const SOURCE = `({
  list: [3, 1, 2],
  map: new Map([['a', 'b'], ['length', 'entry']]),
  set: new Set(['x', 'y']),
  empty: { list: [], map: new Map(), set: new Set() },
  object: { a: 1, b: 2 },
  size: 'outer',
})`
const plain = () => vm.runInThisContext(SOURCE)

const MODELS = {
  plain,
  'another realm': () => vm.runInNewContext(SOURCE),
  "Vue's reactive": () => reactive(plain()),
  "Vue's readonly": () => readonly(reactive(plain())),
  "Vue's shallowReactive": () =>
    Object.fromEntries(
      Object.entries(plain()).map(([key, one]) => [
        key,
        key === 'size' ? one : shallowReactive(one),
      ]),
    ),
  MobX: () => observable(plain()),
  Svelte() {
    const model = plain()
    return proxy({ ...model, map: new SvelteMap(model.map), set: new SvelteSet(model.set) })
  },
}

const tags = (holder, keys) =>
  keys
    .split(' ')
    .map((key) => `{{${holder}.${key}}}`)
    .join('')
const CASES = {
  'methods that change an array': [
    tags('list', 'pop shift push unshift splice sort reverse fill clear replace spliceWithArray') +
      '{{#list}}{{list.remove}}{{/list}}',
    '',
  ],
  'methods that need an argument': [tags('list', 'includes indexOf map find concat at'), ''],
  'methods that change a Map': [tags('map', 'clear set delete get has merge replace forEach'), ''],
  'methods that change a Set': [tags('set', 'clear add delete has replace forEach'), ''],
  'what objects inherit': [
    tags('list', 'constructor hasOwnProperty') + tags('object', 'constructor hasOwnProperty'),
    '',
  ],
  'reading an array': ['{{list.0}} {{list.length}} {{list.join}} {{list}}', '3 3 3,1,2 3,1,2'],
  'reading a Map': [
    '{{map.a}} {{map.size}} {{map.length}} {{#map.keys}}{{.}}{{/map.keys}}',
    'b 2 entry alength',
  ],
  'reading a Set': ['{{set.size}} {{#set.values}}{{.}}{{/set.values}}', '2 xy'],
  'a Map as the context': ['{{#map}}{{a}} {{size}} {{length}} {{get}}{{/map}}', 'b outer entry '],
  loops: ['{{#list}}{{.}}{{/list}} {{#set}}{{.}}{{-index}}{{/set}}', '312 x1y2'],
  'empty ones': [
    '{{#empty}}{{^list}}l{{/list}}{{^set}}s{{/set}}{{#map}}m{{/map}}{{/empty}}',
    'lsm',
  ],
  entries: [
    ['object', 'map', 'list', 'set']
      .map((name) => `{{#${name}.@entries}}{{@key}}{{.}}{{/${name}.@entries}}`)
      .join(' '),
    'a1b2 ablengthentry 031122 ',
  ],
}

const contentsOf = ({ list, map, set }) => JSON.stringify([[...list], [...map], [...set]])
let loaded

beforeAll(async () => {
  loaded = await loadCases(Object.values(CASES).map(([template]) => ({ template })))
})

describe.each(Object.entries(MODELS))('%s', (_, makeModel) => {
  for (const [index, [name, [, output]]] of Object.entries(CASES).entries()) {
    test(name, () => {
      const model = makeModel()
      expect(renderCase(loaded[index], model)).toEqual(everywhere(loaded[index], { output }))
      expect(contentsOf(model)).toBe(contentsOf(plain()))
    })
  }
})
