import mustache from 'vite-plugin-typed-mustache'
import { describe, expect, test } from 'vitest'
import { BUNDLERS, entryFor, failure, pageProject, run, testProject } from '../support/bundlers.js'

// Settings do not depend on the dev server's side, so one of them is enough.
describe.each([...BUNDLERS, 'dev-client'])('%s', (host) => {
  test('a directive beats mustache(), which beats the config file', async () => {
    const project = testProject({
      'mustache.config.json': JSON.stringify({
        $schema: './schema.json',
        escape: 'url',
        strict: true,
        partialDirs: ['parts'],
      }),
      'main.js': entryFor({ plain: './plain.mustache', own: './own.mustache' }),
      'plain.mustache': '{{>part}} {{text}}',
      'own.mustache': '{{! @escape none }}{{! @strict false }}{{text}}{{absent}}',
      'parts/part.mustache': 'part',
    })
    const options = { escape: 'json', strict: undefined }
    const { plain, own } = (await run(host, project, { options })).module.templates

    expect(plain({ text: '"a b"' })).toBe('part \\"a b\\"')
    expect(() => plain({})).toThrow('plain.mustache:1:11  value_missing: "text"')
    expect(own({ text: '"a b"' })).toBe('"a b"')
  })

  test("a file's name sets its escaping and content type", async () => {
    const kinds = ['html', 'json', 'xml', 'txt', 'md']
    const project = testProject({
      'main.js': entryFor(
        Object.fromEntries(kinds.map((kind) => [kind, `./src/a.${kind}.mustache`])),
      ),
      ...Object.fromEntries(kinds.map((kind) => [`src/a.${kind}.mustache`, '{{>part}}'])),
      'src/part.mustache': '{{.}}',
    })
    const { templates } = (await run(host, project)).module

    expect(
      Object.values(templates).map((page) => [page.id, page.contentType, page(`<'"`)]),
    ).toEqual([
      ['src/a.html.mustache', 'text/html', '&lt;&#x27;&quot;'],
      ['src/a.json.mustache', 'application/json', `\\u003c'\\"`],
      ['src/a.xml.mustache', 'application/xml', '&lt;&apos;&quot;'],
      ['src/a.txt.mustache', 'text/plain', `<'"`],
      ['src/a.md.mustache', 'text/markdown', `<'"`],
    ])
  })

  test('@lambdas adds to the option, and @lambdas false opts out', async () => {
    const body = '{{tr}} {{i18n.tr}} {{fmtDate}} {{bold}}'
    const project = testProject({
      'main.js': entryFor({
        plain: './plain.mustache',
        more: './more.mustache',
        none: './none.mustache',
      }),
      'plain.mustache': body,
      'more.mustache': `{{! @lambdas bold }}${body}`,
      'none.mustache': `{{! @lambdas false }}${body}`,
    })
    const options = { lambdas: ['tr', 'fmt*'] }
    const { plain, more, none } = (await run(host, project, { options })).module.templates
    const fn = () => '{{x}}'
    const model = { x: 1, tr: fn, i18n: { tr: fn }, fmtDate: fn, bold: fn }

    expect(plain(model)).toBe('1 1 1 {{x}}')
    expect(more(model)).toBe('1 1 1 1')
    expect(none(model)).toBe('{{x}} {{x}} {{x}} {{x}}')
  })

  test('lambdas: true, missingPartials: "empty", and a partial with its own directives', async () => {
    const project = pageProject('{{#any}}a{{/any}}[{{>absent}}]{{absent}}{{>part}}', {
      'part.mustache': '{{! @strict }}{{! @escape url }}{{query}}',
    })
    const options = { lambdas: true, missingPartials: 'empty' }
    const { page } = (await run(host, project, { options })).module

    expect(page({ any: (text) => text + text, query: 'a b' })).toBe('aa[]a%20b')
    expect(() => page({})).toThrow(
      expect.objectContaining({
        code: 'value_missing',
        file: 'part.mustache',
        line: 1,
        column: 33,
      }),
    )
  })

  test('a near miss of a directive is a warning, and other @words are comments', async () => {
    const project = pageProject(
      '{{! @author Ada }}\n{{! @model { a: 1 } }}\n{{! @stirct }}\n[{{a}}]',
    )
    const { module, warnings } = await run(host, project, { options: { check: false } })

    expect(module.page({})).toBe('[]')
    expect(warnings).toEqual([
      expect.stringContaining(
        'page.mustache:3:1  directive_unknown: @stirct is only a comment. Did you mean "@strict"?',
      ),
    ])
  })

  test('a Handlebars parent path is a warning', async () => {
    const { warnings } = await run(host, pageProject('{{#a}}{{../name}}{{/a}}'))
    expect(warnings).toEqual([
      expect.stringMatching(/page.mustache:1:7 {2}handlebars_syntax: .*write "name"/),
    ])
  })
})

describe('mustache()', () => {
  test.each([
    [{ partialDir: [] }, 'unknown option "partialDir". Did you mean "partialDirs"?'],
    [{ colour: 1 }, 'unknown option "colour". The options are include, exclude, '],
    [{ include: /x/ }, 'option "include" must be a glob or an array of globs, not /x/.'],
    [{ exclude: [''] }, 'option "exclude" must be a glob or an array of globs'],
    [{ partialDirs: 'src' }, `option "partialDirs" must be an array of folders, not 'src'.`],
    [
      { partialAliases: ['a'] },
      'option "partialAliases" must be an object that maps names to paths',
    ],
    [
      { missingPartials: 'skip' },
      `option "missingPartials" must be one of "error", "empty", not 'skip'.`,
    ],
    [{ dynamicPartials: true }, 'option "dynamicPartials" must be an array of globs, not true.'],
    [{ lambdas: 't' }, 'option "lambdas" must be an array of names, or true'],
    [{ helpers: {} }, 'option "helpers" must be the path of a module, not {}.'],
    [
      { escape: 'htm' },
      'option "escape" must be "html", "contextual", "json", "xml", "url", "none" or the path',
    ],
    [{ formatter: String }, 'option "formatter" must be the path of a module'],
    [{ strict: 'true' }, `option "strict" must be true or false, not 'true'.`],
    [{ engine: 'hogan' }, 'option "engine" must be one of "auto", '],
    [null, 'the options must be an object.'],
  ])('rejects %o', (options, message) => {
    expect(() => mustache(options)).toThrow(`mustache(): ${message}`)
  })
})

describe.each(BUNDLERS)('mustache.config.json in %s', (bundler) => {
  test.each([
    ['{ "stritc": true }', 'mustache.config.json: unknown option "stritc". Did you mean "strict"?'],
    ['{ "strict": 1 }', 'mustache.config.json: option "strict" must be true or false, not 1.'],
    ['{ "strict": true,, }', 'mustache.config.json is not valid JSON: '],
    ['[]', 'mustache.config.json: the options must be an object.'],
  ])('rejects %s', async (config, message) => {
    const { shown } = await failure(bundler, pageProject('', { 'mustache.config.json': config }))
    expect(shown).toContain(message)
  })

  test('may be UTF-16, as PowerShell writes it', async () => {
    const config = Buffer.from('\ufeff{ "escape": "none" }\r\n', 'utf16le')
    const { module } = await run(bundler, pageProject('{{.}}', { 'mustache.config.json': config }))
    expect(module.page('<')).toBe('<')
  })
})
