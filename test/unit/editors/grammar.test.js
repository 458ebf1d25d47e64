// The extension's grammars under VS Code's own tokenizer, beside those for HTML, CSS and TypeScript.

import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import oniguruma from 'vscode-oniguruma'
import textmate from 'vscode-textmate'
import { describe, expect, test } from 'vitest'
import { DIRECTIVES } from '../../../plugin/editor/features/directives.ts'
import { packageRoot } from '../../support/project.js'

const require = createRequire(import.meta.url)
const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'))
const inExtension = (file) => readJson(path.join(packageRoot, 'editors/vscode', file))

const { grammars } = inExtension('package.json').contributes
const all = [
  ...grammars.map((grammar) => inExtension(grammar.path)),
  ...['html', 'html-derivative', 'css', 'javascript', 'jsx', 'typescript', 'tsx'].map((name) =>
    readJson(path.join(packageRoot, `node_modules/tm-grammars/grammars/${name}.json`)),
  ),
]
const wasm = fs.readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm'))
const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(wasm).then(() => oniguruma),
  loadGrammar: async (scope) => all.find(({ scopeName }) => scopeName === scope),
  getInjections: (scope) =>
    grammars.filter(({ injectTo }) => injectTo?.includes(scope)).map(({ scopeName }) => scopeName),
})

/** Gives a function from a piece of the text, which must be one token, to its innermost scope. */
async function highlight(text, language = 'text.html.mustache') {
  const grammar = await registry.loadGrammar(language)
  let stack = textmate.INITIAL
  const tokens = text.split('\n').flatMap((line) => {
    const result = grammar.tokenizeLine(line, stack)
    stack = result.ruleStack
    return result.tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex).trim(),
      scopes,
    }))
  })
  const find = (piece) => tokens.find(({ text }) => text === piece)?.scopes
  return {
    scopeOf: (piece) => find(piece)?.at(-1),
    scopesOf: find,
    invalid: tokens.filter(({ scopes }) => scopes.some((scope) => scope.startsWith('invalid'))),
  }
}

const VARIABLE = 'variable.other.mustache'
/** Follows each case, to show that the case has not run on. */
const AFTER = '\n<hr id="{{after}}">'
const AFTER_SCOPES = [
  'text.html.mustache',
  'meta.tag.structure.hr.void.html',
  'entity.name.tag.html',
]

describe('a template', () => {
  test.each([
    ['{{name}}', 'name', VARIABLE],
    ['{{ user.größe }}', 'größe', VARIABLE],
    ['{{{raw}}}', '}}}', 'punctuation.definition.template-expression.end.mustache'],
    ['{{& raw}}', '&', 'keyword.control.mustache'],
    ['{{#rows}}{{/rows}}', '#', 'keyword.control.mustache'],
    ['{{ ^rows}}{{/rows}}', 'rows', VARIABLE],
    ['{{.}}', '.', 'variable.language.mustache'],
    ['{{-index}}', '-index', 'variable.language.mustache'],
    ['{{#prices.@entries}}', '@entries', 'variable.language.mustache'],
    ['{{thistle}}', 'thistle', VARIABLE],
    ['{{> ./parts/row#cell }}', './parts/row#cell', 'entity.name.type.partial.mustache'],
    ['{{<layout}}{{/layout}}', 'layout', 'entity.name.type.partial.mustache'],
    ['{{>*kind}}', 'kind', VARIABLE],
    ['{{$title}}{{/title}}', 'title', 'entity.name.function.block.mustache'],
    ['{{! one\n<b>{{two }}', '<b>{{two', 'comment.block.mustache'],
    ['{{! see @model }}', 'see @model', 'comment.block.mustache'],
    ['{{! @escape json }}', 'json', 'string.unquoted.mustache'],
    ['{{#half <b>typed</b>', 'b', 'entity.name.tag.html'],
    ['{{=<% %>=}}{{text}} <%={{ }}=%>', '{{text}}', 'meta.other-delimiters.mustache'],
  ])('%j has %j as %s', async (text, piece, scope) => {
    const { scopeOf, scopesOf, invalid } = await highlight(text + AFTER)
    expect(scopeOf(piece)).toBe(scope)
    expect(scopesOf('hr')).toEqual(AFTER_SCOPES)
    expect(scopeOf('after')).toBe(VARIABLE)
    expect(invalid).toEqual([])
  })

  test.each([
    '<a href="/users/{{name}}">',
    "<a title='{{#a}}{{name}}{{/a}}'>",
    '<a title={{name}}>',
    '<a href=/users/{{name}}>',
    '<input {{#name}}checked{{/name}}>',
    '<input {{#name}}hx-boost{{/name}}>',
    '<a {{#a}}class="{{name}}"{{/a}}>',
    '<a {{name}}="{{value}}">',
    '<a data-{{name}}="1">',
    '<a {{>attributes}} id="{{name}}">',
    '<h{{name}}>Title</h{{name}}>',
    '<{{name}} class="a"></{{name}}>',
    '<a style="color: {{name}}">',
    '<a onclick="go({{name}})">',
    '<title>{{name}}</title>',
    '<!-- {{name}} -->',
    '<script>\nconst a = {{{name}}}, b = "{{b}}";\n</script>',
    '<style>a { color: {{name}}; }</style>',
  ])('has its tag highlighted in %s', async (text) => {
    const { scopeOf, scopesOf, invalid } = await highlight(text + AFTER)
    expect(scopeOf('name')).toBe(VARIABLE)
    expect(scopesOf('hr')).toEqual(AFTER_SCOPES)
    expect(invalid).toEqual([])
  })

  test.each(Object.keys(DIRECTIVES))('knows the directive @%s', async (name) => {
    const { scopeOf } = await highlight(`{{! @${name} }}`)
    expect(scopeOf(`@${name}`)).toBe('keyword.other.directive.mustache')
  })

  test.each([
    '{{! @model { name: string } }}',
    "{{!@model import('./model.js').Page<string>}}",
    '{{! @model {\n  name: string\n  rows: { age: number }[]\n} }}',
    '{{!\n  @model\n  { name: string }\n}}',
    '{{! @model { half: Array<string }}',
    '{{! @model {\n  half: { typed: string\n}}',
  ])('has TypeScript in %j', async (text) => {
    const { scopeOf, scopesOf } = await highlight(text + AFTER)
    expect(scopeOf('string')).toBe('support.type.primitive.ts')
    expect(scopesOf('hr')).toEqual(AFTER_SCOPES)
  })
})

describe.each(['source.ts', 'source.tsx', 'source.js', 'source.js.jsx'])('in %s', (language) => {
  test.each([
    'const a = mustache`<b title="{{name}}">Hi</b>`',
    'f(runtime.mustache`<b>{{name}}</b>`, mustache``)',
    'const a = mustache<{ name: string }>`<b>{{name}}</b>`',
    'const a = mustache`\n  <b\n    title="{{name}}">\n`',
    'const a = mustache`\\` <b>\n\\` {{name}}</b>`',
    'const a = mustache`{{name}} <b title="half`',
    'const a = mustache`{{name}}\n<b title="half\n`',
  ])('%j is a template', async (text) => {
    const { scopeOf, scopesOf } = await highlight(`${text}\nlet after = 1`, language)
    expect(scopesOf('b')).toContain('entity.name.tag.html')
    expect(scopesOf('{{')).toContain('meta.embedded.inline.mustache')
    expect(scopeOf('let')).toMatch(/^storage\.type/)
    expect(scopesOf('let')).not.toContain('meta.embedded.inline.mustache')
  })

  test.each([
    'html`{{name}}`',
    'notmustache`{{name}}`',
    '// mustache`{{name}}`',
    '"mustache`{{name}}`"',
  ])('%j is none', async (text) => {
    const { scopesOf } = await highlight(text, language)
    expect(scopesOf('{{')).toBeUndefined()
  })
})
