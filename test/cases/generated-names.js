// The compiler names its variables after the words in a template. No word may clash with another.

const JAVASCRIPT = `arguments async await break case catch class const continue debugger default delete do
  enum eval export extends false finally for function if implements import in instanceof interface let
  new null of package private protected public return static super switch throw true try typeof
  undefined var void while with yield NaN Infinity Object String globalThis require module exports process`
const GENERATED = `model context inclusion escape indent blank blocks out holder partial name file text
  textAt unit page item read format helpers findPartial findDynamicPartial escapeValue template lookup
  member match enter next include current required unwrap toText escapeHtml isFalsy indentable topLevel
  dynamicPartial interpretNodes lambdaSection`
const WORDS = `${JAVASCRIPT} ${GENERATED}`.split(/\s+/)

const forEachWord = (write) => WORDS.map(write).join('')
const data = { ...Object.fromEntries(WORDS.map((word) => [word, [{ o: { v: 1 } }]])), pick: 'leaf' }

// It uses every variable and helper that generated code can have.
const BUSY =
  '{{o.v}}{{{o.v}}}{{^no}}{{>leaf}}{{/no}}{{>*pick}}{{<leaf}}{{$b}}{{o.v}}{{/b}}{{/leaf}}{{#same}}{{o.v}}{{/same}}\n'
const DIRECTIVES = '{{! @strict }}\n{{! @lambdas same }}\n{{! @dynamicPartials ./leaf.mustache }}\n'
const sections =
  DIRECTIVES + forEachWord((word) => `{{#${word}}}${BUSY.replace('\n', `{{/${word}}}\n`)}`)
const leaf = '{{$b}}L{{/b}}'
const withSame = { ...data, same: (text) => text }

export default {
  'as sections of a page': {
    template: sections,
    partials: { leaf },
    data: withSame,
    expected: '11LL11\n'.repeat(WORDS.length),
  },
  'as sections of a partial': {
    template: ' {{>inner}}',
    partials: { inner: sections, leaf },
    data: withSame,
    expected: ' 11LL11\n'.repeat(WORDS.length),
  },
  'as partials': {
    template: forEachWord((word) => `{{#${word}}}{{>parts/${word}}}{{/${word}}}`),
    partials: Object.fromEntries(WORDS.map((word) => [`parts/${word}`, '{{o.v}}\n'])),
    data,
    expected: '1\n'.repeat(WORDS.length),
  },
  'as lambdas': {
    template:
      '{{! @lambdas }}' +
      forEachWord((word) => `{{${word}}}{{#${word}}}{{/${word}}}{{^${word}}}no{{/${word}}}`),
    data: Object.fromEntries(WORDS.map((word) => [word, () => 'x'])),
    expected: 'xx'.repeat(WORDS.length),
  },
  'as blocks': {
    template: `{{<p}}${forEachWord((word) => `{{$${word}}}x{{/${word}}}`)}{{/p}}`,
    partials: { p: forEachWord((word) => `{{$${word}}}-{{/${word}}}`) },
    expected: 'x'.repeat(WORDS.length),
  },
  'as the name of the file': {
    file: 'class.mustache',
    template: '{{#class}}{{o.v}}{{/class}}',
    data,
    expected: '1',
  },
  'a file name with no letters': { file: '404.mustache', template: 'gone', expected: 'gone' },
  'names that differ only in what an identifier cannot hold': {
    template:
      '{{#a-b}}{{#a_b}}{{#aB}}{{#aB2}}{{#名}}{{#前}}{{.}}{{/前}}{{.}}{{/名}}{{.}}{{/aB2}}{{.}}{{/aB}}{{.}}{{/a_b}}{{.}}{{/a-b}}',
    data: { 'a-b': 1, a_b: 2, aB: 3, aB2: 4, 名: 5, 前: 6 },
    expected: '654321',
  },
  'partials with one file name in different folders': {
    template: '{{>a/row}}{{>b/row}}{{>b/page}}',
    partials: { 'a/row': '1', 'b/row': '2', 'b/page': '3' },
    expected: '123',
  },
}
