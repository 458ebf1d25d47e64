import { describe, expect, test } from 'vitest'
import { BUNDLERS, HOSTS, failure, pageProject, run } from '../support/bundlers.js'

const MB = 1024 * 1024
const nested = (depth) => '{{#a}}\n'.repeat(depth) + 'core\n' + '{{/a}}\n'.repeat(depth)
const chain = (length) => ({ next: length ? chain(length - 1) : null })

describe.each(HOSTS)('%s', (host) => {
  test('an unclosed tag is shown in the file that has it', async () => {
    const project = pageProject('{{>parts/row}}', {
      'parts/row.mustache': '<tr>\n<td>{{name</td>\n',
    })
    const { error, shown } = await failure(host, project)

    expect(shown).toContain('parts/row.mustache:2:5  tag_unclosed: this tag has no "}}". Add it')
    expect(shown).toContain('  1 | <tr>\n  2 | <td>{{name</td>\n    |     ^^')
    expect(error.loc).toMatchObject({
      file: project.path('parts/row.mustache'),
      line: 2,
      column: 4,
    })
  })

  test('a missing partial comes with a guess and the paths tried', async () => {
    const project = pageProject('<ul>\n{{> persn}}\n</ul>', { 'parts/person.mustache': '' })
    const { shown } = await failure(host, project, { options: { partialDirs: ['parts'] } })

    expect(shown).toContain(
      'page.mustache:2:1  partial_not_found: no partial named "persn". Did you mean "person"?\n' +
        '  Looked in: parts/persn.mustache, persn.mustache',
    )
    expect(shown).toContain('  2 | {{> persn}}\n    | ^^^^^^^^^^^')
  })

  test('tags may nest 200 deep and no more', async () => {
    const project = pageProject(nested(200))
    expect((await run(host, project)).module.page({ a: [{}] })).toBe('core\n')

    project.write({ 'page.mustache': nested(201) })
    expect((await failure(host, project)).shown).toContain(
      'page.mustache:201:1  nesting_too_deep: more than 200 tags',
    )
  })

  test('partials may nest 500 deep and no more', async () => {
    const project = pageProject('{{>link}}', { 'link.mustache': '.{{#next}}{{>link}}{{/next}}' })
    const { page } = (await run(host, project)).module

    expect(page(chain(499))).toBe('.'.repeat(500))
    expect(() => page(chain(500))).toThrow(
      'link.mustache:1:11  partials_too_deep: more than 500 nested partials: ' +
        'page.mustache:1:1 > link.mustache:1:11 > …',
    )
  })
})

test.each([...BUNDLERS, 'dev-client'])('%s: a template may be 10 MB and no more', async (host) => {
  const text = 'x'.repeat(10 * MB - '{{.}}'.length)
  const project = pageProject(`${text}{{.}}`)
  const output = (await run(host, project)).module.page('!')
  // A failing `toBe` would print both texts.
  expect(output === `${text}!`).toBe(true)

  project.write({ 'page.mustache': `${text}{{.}}x` })
  expect((await failure(host, project)).shown).toContain(
    'page.mustache:1:1  file_too_large: a template may be at most 10 MB.',
  )
})

test.each([
  ['{{! @strict maybe }}', '1:1  directive_invalid: @strict takes nothing, true or false.'],
  [
    '{{! @escape url }}\n{{! @escape xml }}',
    '2:1  directive_repeated: this file already has @escape.',
  ],
  ['{{! @escape htm }}', '1:13  module_not_found: cannot find "htm", the escape module.'],
  ['{{> @partial-block}}', '1:1  handlebars_syntax: @partial-block is Handlebars'],
  ['{{> page user}}', '1:1  handlebars_syntax: a partial with arguments is Handlebars'],
])('%j stops the build', async (page, message) => {
  expect((await failure('rollup', pageProject(page))).shown).toContain(`page.mustache:${message}`)
})
