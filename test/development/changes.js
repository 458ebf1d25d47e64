const CONFIG = 'mustache.config.json'
const config = (options) => ({ [CONFIG]: JSON.stringify(options) })

/**
 * Changes that alter a page's module although its own text stays the same. The page renders `before`,
 * and `after` once `change` is written. Its model is `{ kind: 'new', name: '<' }`.
 */
export const CHANGES = {
  'the config file stops turning escaping off': {
    page: '[{{>part}}]',
    files: { 'part.mustache': '{{name}}', ...config({ escape: 'none' }) },
    before: '[<]',
    change: config({}),
    after: '[&lt;]',
  },
  'the config file names helpers': {
    page: '[{{>part}}]',
    files: { 'part.mustache': '{{site}}', 'helpers.js': "export const site = 'Acme'" },
    before: '[]',
    change: config({ helpers: './helpers.js' }),
    after: '[Acme]',
  },
  'a partial gains a directive': {
    page: '[{{>outer}}]',
    files: { 'outer.mustache': '{{>inner}}', 'inner.mustache': '{{name}}' },
    before: '[&lt;]',
    change: { 'inner.mustache': '{{! @escape url }}{{name}}' },
    after: '[%3C]',
  },
  'a partial starts to take a block': {
    page: '[{{<outer}}{{$body}}mine{{/body}}{{/outer}}]',
    files: { 'outer.mustache': '{{>inner}}', 'inner.mustache': 'none' },
    before: '[none]',
    change: { 'inner.mustache': '{{$body}}default{{/body}}' },
    after: '[mine]',
  },
  'a partial starts to recurse': {
    page: '[{{>outer}}]',
    files: { 'outer.mustache': '{{>inner}}', 'inner.mustache': 'flat' },
    before: '[flat]',
    change: { 'inner.mustache': '{{>outer}}' },
    after: 'partials_too_deep',
  },
  'an indented partial gains a line': {
    page: '[\n  {{>part}}\n]',
    files: { 'part.mustache': 'a' },
    before: '[\n  a]',
    change: { 'part.mustache': 'a\nb' },
    after: '[\n  a\n  b]',
  },
  'a partial stops exporting a fragment': {
    page: '[{{>table#name}}]',
    files: { 'table.mustache': '{{! @fragments name }}{{#name}}one{{/name}}' },
    before: '[one]',
    change: { 'table.mustache': '{{#name}}two{{/name}}' },
    after: '[two]',
  },
  'a partial with another extension is edited': {
    page: '[{{>logo.svg}}]',
    files: { 'logo.svg': 'one' },
    before: '[one]',
    change: { 'logo.svg': 'two' },
    after: '[two]',
  },
  'the partial of an inline template starts to take a block': {
    page: '',
    files: {
      'main.js': `import { mustache } from 'vite-plugin-typed-mustache/runtime'
export const page = mustache\`[{{<part}}{{$body}}mine{{/body}}{{/part}}]\``,
      'part.mustache': 'none',
    },
    before: '[none]',
    change: { 'part.mustache': '{{$body}}default{{/body}}' },
    after: '[mine]',
  },
  'a new file wins a name': {
    page: '[{{>outer}}]',
    files: {
      'outer.mustache': '{{>part}}',
      'part.mustache': 'plain',
      ...config({ partialDirs: ['theme'] }),
    },
    before: '[plain]',
    change: { 'theme/part.mustache': 'themed' },
    after: '[themed]',
  },
  'a new file wins the name of the helpers': {
    page: '[{{site}}]',
    files: { 'helpers.js': "export const site = 'old'", ...config({ helpers: './helpers' }) },
    before: '[old]',
    change: { 'helpers.ts': "export const site = 'new'" },
    after: '[new]',
  },
  'a new file matches dynamicPartials': {
    page: '[{{>*kind}}]',
    files: { 'cards/old.mustache': '', ...config({ dynamicPartials: ['cards/*.mustache'] }) },
    before: '[]',
    change: { 'cards/new.mustache': 'new' },
    after: '[new]',
  },
  'a dynamic partial starts to recurse': {
    page: '[{{>*kind}}]',
    files: { 'cards/new.mustache': 'flat', ...config({ dynamicPartials: ['cards/*.mustache'] }) },
    before: '[flat]',
    change: { 'cards/new.mustache': '{{>*kind}}' },
    after: 'partials_too_deep',
  },
}
