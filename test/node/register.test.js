import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { createProgram, NODES, printing } from './program.js'

for (const { version, command } of NODES) {
  const programOf = (...args) => createProgram(command, ...args)

  describe.skipIf(!command)(`Node ${version}`, () => {
    test('follows the options, from a folder below the root too', async () => {
      const program = programOf(
        {
          'app.js': printing(
            './views/page.mustache',
            `{ kind: 'text', url: 'javascript:a', count: 2,
               upper: (text) => text.toUpperCase(), twice: (text) => text + text }`,
          ),
          'views/page.mustache':
            '{{<layout}}{{$body}}{{>*kind}} <a href="{{>url}}">{{>logo.svg}}</a>{{/body}}{{/layout}}',
          'views/url.mustache': '{{url}}',
          'views/logo.svg': '<svg></svg>',
          'shared/layout.mustache': '<h1>{{site}}</h1><!-- Not for readers -->{{$body}}{{/body}}',
          'cards/text.mustache': '{{#upper}}a{{/upper}} {{#twice}}{{count}}{{/twice}}',
          'helpers.js': "export const site = 'A & B'",
          'format.js': "export default (value) => (value === 2 ? 'two' : value)",
        },
        {
          partialDirs: ['shared'],
          dynamicPartials: ['cards/*.mustache'],
          helpers: './helpers',
          formatter: './format.js',
          transforms: ['upper'],
          lambdas: ['twice'],
          escape: 'contextual',
          minify: true,
        },
      )
      expect(await program.start(['../app.js'], 'views')).toBe(
        '<h1>A &amp; B</h1>A twotwo <a href="about:invalid"><svg></svg></a>',
      )
    })

    test('reads any file name and encoding, and follows symbolic links', async () => {
      const folder = 'a b#c%20 é日'
      const program = programOf(
        {
          'app.js': printing(`./${encodeURIComponent(folder)}/page.mustache`, '{ a: 1 }'),
          [`${folder}/page.mustache`]:
            '\ufeff{{#a}}\r\n{{site}}\r\n{{/a}}\r\n{{>ü x}}{{>link/row}}',
          [`${folder}/ü x.mustache`]: Buffer.from('\ufeffé{{a}}', 'utf16le'),
          [`${folder}/helpers.js`]: "export const site = 'site'",
          'real/rows/row.mustache': '{{>../cell}}',
          'real/cell.mustache': ' cell',
        },
        { helpers: `./${folder}/helpers.js` },
      )
      fs.symlinkSync(program.path('real/rows'), program.path(`${folder}/link`), 'junction')
      expect(await program.start()).toBe('site\r\né1 cell')
    })

    test("takes templates, partials and helpers from packages, by Node's rules for import", async () => {
      const exports = {
        './card': './views/card.mustache',
        './*.mustache': './views/*.mustache',
        './helpers': { import: './helpers.js' },
      }
      const program = programOf(
        {
          'package.json': JSON.stringify({ type: 'module', imports: { '#views/*': './views/*' } }),
          'app.js': `import card from 'kit/card'\n${printing('#views/page.mustache', '{ card: card({}) }')}`,
          'views/page.mustache': '{{card}} {{>kit/icon}} {{site}}',
          'node_modules/kit/package.json': JSON.stringify({ type: 'module', exports }),
          'node_modules/kit/views/card.mustache': 'card {{>icon}}',
          'node_modules/kit/views/icon.mustache': 'icon',
          'node_modules/kit/helpers.js': "export const site = 'kit'",
        },
        { helpers: 'kit/helpers' },
      )
      expect(await program.start()).toBe('card icon icon kit')
    })

    test('streams a page and renders its fragments', async () => {
      const program = programOf({
        'list.mustache': '{{! @fragments rows }}\n<ul>{{#rows}}<li>{{.}}</li>{{/rows}}</ul>',
        'app.js': `
          import { respond } from 'vite-plugin-typed-mustache/server'
          import list, { rows } from './list.mustache'
          function* endless() { for (;;) yield 'é' }
          const reader = respond(list, { rows: endless() }, { limit: 100 }).body.getReader()
          console.log(Buffer.from((await reader.read()).value).toString().slice(0, 14))
          await reader.cancel()
          console.log(await respond(rows, '<').text())`,
      })
      expect(await program.start()).toBe('<ul><li>é</li>\n<li>&lt;</li>\n')
    })

    const EDITS = {
      'page.mustache': 'page {{>row}}',
      'row.mustache': 'old',
      'app.js': `
        import fs from 'node:fs'
        import page from './page.mustache'
        fs.writeFileSync('row.mustache', 'newer')
        console.log(page({}))`,
    }

    test('renders an edit under reread', async () => {
      expect(await programOf(EDITS, { reread: true }).start()).toContain('page newer\n')
    })

    test('reads a file once, and again for a new query', async () => {
      const app = `${EDITS['app.js']}
        console.log((await import('./row.mustache?v=2')).default({}))
        await import('./row.mustache?raw').catch((error) => console.log(error.code))`
      expect(await programOf({ ...EDITS, 'app.js': app }).start()).toBe(
        'page old\nnewer\nERR_UNKNOWN_FILE_EXTENSION\n',
      )
    })

    test("names the template's line in a stack trace", async () => {
      const program = programOf({
        'app.js': printing('./page.mustache', "{ get a() { throw new Error('No a') } }"),
        'page.mustache': 'one\r\n<p>{{>é row}}</p>',
        'é row.mustache': '\ufeffone\ntwo\n  {{a}}',
      })
      const places = (await program.failure()).match(/[^/\\]+\.mustache:\d+:\d+/g)
      expect(places).toEqual(['é row.mustache:3:3', 'page.mustache:2:4'])
    })

    test('stops at a broken partial, with the message and frame of a build', async () => {
      const program = programOf({
        'app.js': printing('./page.mustache'),
        'page.mustache': '{{>row}}',
        'row.mustache': '<p>\n{{#a}}',
      })
      expect(await program.failure()).toContain(
        [
          'Error: row.mustache:2:1  section_unclosed: "a" is never closed. Add {{/a}} where it ends.',
          '  1 | <p>',
          '  2 | {{#a}}',
          '    | ^^^^^^',
          `    at ${program.path('row.mustache').replaceAll('\\', '/')}:2:1\n`,
        ].join('\n'),
      )
    })

    test('rejects import() with the fields of the error, and goes on', async () => {
      const program = programOf({
        'bad.mustache': '\n {{>god}}',
        'good.mustache': 'good',
        'app.js': `
          for (const name of ['bad', 'absent'])
            await import('./' + name + '.mustache').catch((e) => console.log(e.code, e.file, e.line))
          console.log((await import('./good.mustache')).default({}))`,
      })
      expect(await program.start()).toBe(
        'partial_not_found bad.mustache 2\nERR_MODULE_NOT_FOUND undefined undefined\ngood\n',
      )
    })

    test('stops at a bad config file, before the program runs', async () => {
      const program = programOf({ 'app.js': "console.log('ran')" }, { partialDir: [] })
      expect(await program.failure()).toBe(
        'typed-mustache: mustache.config.json: unknown option "partialDir". Did you mean "partialDirs"?\n',
      )
    })

    test("prints a warning once, as one of Node's own", async () => {
      const program = programOf({
        'app.js': "import './page.mustache'\nimport './page.mustache?again'",
        'page.mustache': '<a title={{a}}>',
      })
      const warnings = (await program.start()).match(/MustacheWarning: \S+.*\n.*/g)
      expect(warnings).toEqual([expect.stringMatching(/page\.mustache:1:10 .*\n {2}1 \| <a title/)])
    })

    test('compiles inline templates, and keeps the lines of their script', async () => {
      const isTyped = version >= 24
      const script = isTyped ? 'app.ts' : 'app.js'
      const program = programOf({
        'row.mustache': 'row {{a}}',
        [script]: [
          "import { mustache } from 'vite-plugin-typed-mustache/runtime'",
          `console.log(mustache${isTyped ? '<{ a: number }>' : ''}\`{{>row}}\`({ a: 1 }))`,
          'console.log(new Error().stack)',
        ].join('\n'),
      })
      expect(await program.start([script])).toMatch(/^row 1\nError\n.*app\.[jt]s:3:13/)
    })

    test('works in a worker, and beside CommonJS', async () => {
      const program = programOf({
        'page.mustache': 'page',
        'worker.js': printing('./page.mustache'),
        'app.cjs': `
          const { Worker } = require('node:worker_threads')
          try { console.log(require('./page.mustache').default({})) }
          catch (error) { console.log(error.message.replace(/.*page.mustache /, '')) }
          import('./page.mustache').then((page) => {
            console.log(page.default({}))
            new Worker('./worker.js')
          })`,
      })
      const refusal =
        'is a template, which require() cannot load before Node 26. Use import or import().'
      expect(await program.start(['app.cjs'])).toBe(
        `${version >= 26 ? 'page' : refusal}\npage\npage`,
      )
    })
  })
}

describe('on any Node', () => {
  const programOf = (...args) => createProgram(process.execPath, ...args)

  test.each(['interpreter', 'mustache.js'])('renders with the engine %s', async (engine) => {
    const files = {
      'app.js': printing('./page.mustache', "{ a: '/' }"),
      'page.mustache': '<p>{{>row}}</p>',
      'row.mustache': '{{a}}',
    }
    const program = programOf(files, { engine, pages: ['*.html'] }, { mustache: 'mustache' })
    expect(await program.start()).toMatch(/^<p>(\/|&#x2F;)<\/p>$/)
  })

  test('follows include, and leaves pages and assets to the bundler', async () => {
    const program = programOf(
      {
        'app.js': printing('./index.html', '{ a: 1 }'),
        'index.html': '<img src="./logo.png">{{a}}',
        'index.data.js': 'export default {}',
        'index.data.json': '{}',
      },
      { include: '*.html', pages: ['index.html', 'none/*.html'], assets: true },
    )
    expect(await program.start()).toBe('<img src="./logo.png">1')
  })

  test('shows where a config file is not JSON', async () => {
    const program = programOf({ 'app.js': '', 'mustache.config.json': '{ strict: true }' })
    expect(await program.failure()).toMatch(/is not valid JSON.*\n {2}1 \| { strict: true }\n/)
  })

  test("leads from a script with inline templates through the script's own source map", async () => {
    // The second line of app.js comes from the eleventh of app.ts.
    const map = { version: 3, sources: ['src/app.ts'], names: [], mappings: 'AAAA;AAUA' }
    const program = programOf({
      'app.js': [
        "import { mustache } from 'vite-plugin-typed-mustache/runtime'",
        'console.log(mustache`{{.}}`(new Error().stack))',
        `//${'#'} sourceMappingURL=app.js.map`,
      ].join('\n'),
      'app.js.map': JSON.stringify(map),
    })
    expect(await program.start()).toContain('app.ts:11:1')
  })
})
