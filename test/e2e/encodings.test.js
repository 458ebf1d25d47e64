import { describe, expect, test } from 'vitest'
import { HOSTS, entryFor, failure, pageProject, run, testProject } from '../support/bundlers.js'

const utf16le = (text) => Buffer.from(text, 'utf16le')

const SAVED = {
  utf8: (text) => text,
  bom: (text) => `\ufeff${text}`,
  utf16le: (text) => utf16le(`\ufeff${text}`),
  utf16be: (text) => utf16le(`\ufeff${text}`).swap16(),
}

describe.each(HOSTS)('%s', (host) => {
  test('reads UTF-8 and UTF-16, drops the mark and keeps line ends', async () => {
    const files = {}
    const pages = {}
    const expected = {}
    for (const [encoding, save] of Object.entries(SAVED)) {
      for (const [name, eol] of Object.entries({ lf: '\n', crlf: '\r\n' })) {
        const folder = `${encoding}-${name}`
        files[`${folder}/page.mustache`] = save(
          ['{{#rows}}', '  {{>row}}', '{{/rows}}', 'é😀\ufffd'].join(eol),
        )
        files[`${folder}/row.mustache`] = save(
          ['{{! a comment }}', '{{größe}}', '日本', ''].join(eol),
        )
        pages[folder] = `./${folder}/page.mustache`
        expected[folder] = ['  1', '  日本', 'é😀\ufffd'].join(eol)
      }
    }
    const { templates } = (await run(host, testProject({ ...files, 'main.js': entryFor(pages) })))
      .module
    const rendered = Object.entries(templates).map(([name, page]) => [
      name,
      page({ rows: [{ größe: 1 }] }),
    ])

    expect(Object.fromEntries(rendered)).toEqual(expected)
  })

  test('a legacy code page is an error at the first bad byte', async () => {
    const project = pageProject('{{>menu}}', {
      'menu.mustache': Buffer.from('<h1>\ncafé', 'latin1'),
    })
    const { shown } = await failure(host, project)

    expect(shown).toContain(
      'menu.mustache:2:4  file_encoding_invalid: byte 0xE9 at offset 8 is not UTF-8',
    )
    expect(shown).toContain('Save the file as UTF-8.')
  })
})

test.each([
  ['UTF-16 LE without a mark', utf16le('<p>{{a}}</p>'), 'UTF-16 without a byte-order mark'],
  [
    'UTF-16 BE without a mark',
    utf16le('<p>{{a}}</p>').swap16(),
    'UTF-16 without a byte-order mark',
  ],
  ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), 'UTF-32'],
  [
    'UTF-16 that is cut short',
    utf16le('\ufeffabc').subarray(0, -1),
    'cut short or damaged at offset 6',
  ],
])('%s is an error that names the cause', async (_, bytes, cause) => {
  const { error, shown } = await failure('rollup', pageProject(bytes))

  expect(shown).toContain(cause)
  expect(error.pluginCode).toBe('file_encoding_invalid')
})
