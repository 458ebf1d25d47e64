/** An object that answers through a `get` trap alone, as translation tables often do. */
const answering = (answer) => new Proxy({}, { get: (_, key) => answer(key) })
// A template literal throws on a symbol.
const words = answering((key) => `(${key})`)

export default {
  'a get trap answers the names of built-in methods': {
    template:
      '{{w.hello}}{{w.add}}{{w.delete}}{{w.search}}{{w.remove}}{{w.constructor}}{{w.toString}}{{w.prototype}}',
    data: { w: words },
    expected: '(hello)(add)(delete)(search)(remove)(constructor)(toString)(prototype)',
  },
  'it answers them as a context too': {
    template: '{{#w}}{{hello}}{{add}}{{length}}{{valueOf}}{{arguments}}{{/w}}{{^w}}none{{/w}}',
    data: { w: words },
    expected: '(hello)(add)(length)(valueOf)(arguments)',
  },
  'and as the model': { template: '{{add}}{{length}}', data: words, expected: '(add)(length)' },
  'one that answers symbols with text is no list': {
    template: '{{#w}}{{add}}{{/w}}',
    data: { w: answering(String) },
    expected: 'add',
  },
  'a function that it gives is called': {
    template: '{{w.add}}',
    data: { w: answering((key) => (key === 'add' ? String.bind(null, 'Add') : undefined)) },
    expected: 'Add',
  },
  'a key that it does not answer goes on to the outer context': {
    template: '{{#w}}{{length}}{{this}}{{constructor}}{{/w}}',
    data: { w: answering((key) => ({})[key]), length: 1, this: 2 },
    expected: '12',
  },
  'one that stands for a list is a list': {
    template: '{{#w}}{{.}}{{/w}}',
    data: { w: answering((key) => [1, 2][key]) },
    expected: '12',
  },
}
