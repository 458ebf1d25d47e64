import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { testProject } from '../support/bundlers.js'
import { CLI, errorsIn, exec, MAPPER, TSC, tsconfig } from '../support/typescript.js'
import { brief, caller, checkErrors, MODEL, typed, typedProject, UNUSABLE } from './fixtures.js'

const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]))

const SOURCES = {
  'model.ts': MODEL,
  'main.ts': caller('./team.mustache'),
  'team.mustache': typed('{{nmae}}'),
}
const APP = { 'tsconfig.json': tsconfig({}, { include: ['src'] }), ...under('src', SOURCES) }
const ERRORS = ['src/main.ts:3 TS2345', 'src/team.mustache:2 name_unknown']

describe('usage', () => {
  test.each([
    [[], 'name a command'],
    [['chek'], 'no command "chek"'],
    [['check', '--wacth'], "Unknown option '--wacth'.\n\nUsage"],
    [['check', '--watch'], 'only types takes --watch'],
    [['check', 'gone'], '"gone" is not a folder'],
    [['check', '-p', 'gone'], 'no tsconfig at "gone"'],
    [['check'], 'npm install --save-dev typescript'],
  ])('%j exits 2 and says why', async (args, says) => {
    const result = await exec(testProject(), CLI, ...args)
    expect(result).toEqual({ status: 2, output: expect.stringContaining(says) })
  })

  test('--help exits 0', async () => {
    const result = await exec(testProject(), CLI, '--help')
    expect(result).toEqual({ status: 0, output: expect.stringMatching(/^Usage/) })
  })

  test('an unusable TypeScript exits 2', async () => {
    const [{ files, says }] = UNUSABLE
    const result = await exec(testProject({ ...APP, ...files }), CLI, 'check')
    expect(result).toEqual({ status: 2, output: expect.stringContaining(says) })
  })

  test('a right project exits 0, and nothing is written', async () => {
    const project = typedProject({ ...APP, 'src/main.ts': '', 'src/team.mustache': typed('') })
    const list = () => ['.', 'src'].flatMap((folder) => fs.readdirSync(project.path(folder)))
    const before = list()
    expect(await checkErrors(project)).toEqual([])
    expect(list()).toEqual(before)
  })

  test('passes over imports of components, and says how to name a type', async () => {
    const project = typedProject({
      ...APP,
      'src/main.ts': "export { default } from './App.vue'",
      'src/team.mustache': '{{! @model Team }}',
    })
    const { output } = await exec(project, CLI, 'check')
    expect(brief(output)).toEqual(['src/team.mustache:1 TS2304'])
    expect(output).toContain("write import('./model').Name")
  })

  test('from a subfolder, checks the whole project and prints paths from there', async () => {
    const errors = await checkErrors({ root: typedProject(APP).path('src') })
    expect(errors).toEqual(ERRORS.map((error) => error.replace('src/', '')))
  })

  test('-p names the tsconfig, and with it the root', async () => {
    const { 'tsconfig.json': config, ...files } = APP
    const project = typedProject({
      ...under('a b (größe) 日本', {
        ...files,
        'web.json': config,
        'package.json': '{"type":"module"}',
      }),
      'other.mustache': '{{#',
    })
    expect(await checkErrors(project, '-p', 'a b (größe) 日本/web.json')).toEqual(
      ERRORS.map((error) => `a b (größe) 日本/${error}`),
    )
  })
})

describe('the tsconfig', () => {
  test('may use ${configDir}', async () => {
    const project = typedProject({
      ...APP,
      'config/base.json': tsconfig(
        { paths: { '@/*': ['${configDir}/src/*'] }, outDir: '${configDir}/out' },
        { include: ['${configDir}/src'] },
      ),
      'tsconfig.json': '{ "extends": "./config/base.json" }',
      'src/team.mustache': typed('{{nmae}}{{>@/row}}', '@/model.js'),
      'src/row.mustache': '{{name}}',
      'out/copy.mustache': '{{#',
    })
    expect(await checkErrors(project)).toEqual(ERRORS)
  })

  test('hides copies in its outDir and in dist, from types as well', async () => {
    const copies = { 'out/team.mustache': typed(''), 'dist/team.mustache': typed('') }
    const project = typedProject({
      ...APP,
      ...copies,
      'tsconfig.json': tsconfig({ outDir: 'out' }),
    })
    expect(await checkErrors(project)).toEqual(ERRORS)
    expect((await exec(project, CLI, 'types')).output.match(/wrote .*/g)).toEqual([
      'wrote src/team.d.mustache.ts',
    ])
  })

  test('may miss a template, which goes to the project that imports it', async () => {
    const project = typedProject({
      'tsconfig.json': '{ "files": [], "references": [{ "path": "tools" }, { "path": "src" }] }',
      'tools/tsconfig.json': tsconfig(),
      ...under('tools', Object.fromEntries([...'abcdef'].map((name) => [`${name}.ts`, '']))),
      'src/tsconfig.json': tsconfig({ paths: { '@/*': ['./*'] } }, { files: ['main.ts'] }),
      'src/model.ts': MODEL,
      'src/main.ts': caller('../views/team.mustache'),
      'views/team.mustache': typed('{{nmae}}', '@/model.js'),
    })
    expect(await checkErrors(project)).toEqual([ERRORS[0], 'views/team.mustache:2 name_unknown'])
  })

  test("of a workspace's package applies to its templates", async () => {
    const project = typedProject({
      ...APP,
      'ui/tsconfig.json': tsconfig({ paths: { '~/*': ['./*'] } }),
      'ui/model.ts': MODEL,
      'ui/card.mustache': typed('{{nmae}}', '~/model.js'),
    })
    expect(await checkErrors(project)).toEqual([...ERRORS, 'ui/card.mustache:2 name_unknown'])
  })
})

test("TypeScript 5's default library is enough, and a tsconfig's syntax error is told", async () => {
  const config = '{ "compilerOptions": { "lib": ["es5"] "types": [] } }'
  const project = typedProject({ ...APP, 'tsconfig.json': config }, '5.9')
  expect(await checkErrors(project)).toEqual([...ERRORS, 'tsconfig.json:1 TS1005'])
})

describe.each(['5.9', '7.0', '7.1'])('on TypeScript %s', (version) => {
  test('composite references need no build, and keep their own aliases', async () => {
    const composite = { composite: true, noEmit: false, outDir: 'out', skipLibCheck: true }
    const project = typedProject(
      {
        'tsconfig.json': '{ "files": [], "references": [{ "path": "src" }, { "path": "core" }] }',
        'core/tsconfig.json': tsconfig({ ...composite, paths: { '~/*': ['./*'] } }),
        'core/index.ts': "export type { Team } from '~/model.js'",
        'core/model.ts': MODEL,
        'core/card.mustache': typed('{{nmae}}', '~/model.js'),
        'src/tsconfig.json': tsconfig(composite, { references: [{ path: '../core' }] }),
        'src/main.ts': caller('./team.mustache'),
        'src/team.mustache': typed('{{nmae}}', '../core/index.js'),
      },
      version,
    )
    expect(await checkErrors(project)).toEqual(['core/card.mustache:2 name_unknown', ...ERRORS])
  })

  test("a dependency's templates are typed, and stale declarations ignored", async () => {
    const project = typedProject(
      {
        ...APP,
        ...under('node_modules/kit', {
          'package.json': '{ "type": "module", "exports": { "./*": "./views/*" } }',
          'views/model.d.ts': MODEL,
          'views/card.mustache': typed('{{nmae}}'),
        }),
        'src/kit.ts': caller('kit/card.mustache'),
        'src/old.ts': "import old from './old.mustache'\nold({})",
        'src/old.mustache': '{{! @model Gone }}',
        'src/team.mustache': '{{! @model number }}',
      },
      version,
    )
    await exec(project, CLI, 'types')
    fs.rmSync(project.path('src/old.mustache'))
    project.write(APP)
    expect(await checkErrors(project)).toEqual([
      'src/kit.ts:3 TS2345',
      ERRORS[0],
      'src/old.ts:1 TS2307',
      ERRORS[1],
    ])
  })
})

describe("the layout of Vite's starters", () => {
  const shared = { module: 'esnext', moduleResolution: 'bundler', moduleDetection: 'force' }
  const flags = { allowImportingTsExtensions: true, erasableSyntaxOnly: true, skipLibCheck: true }
  const starter = (options, rest) => ({
    'tsconfig.json': JSON.stringify({
      files: [],
      references: [{ path: './tsconfig.app.json' }, { path: './tsconfig.node.json' }],
    }),
    'tsconfig.app.json': `/* With comments. */${tsconfig(
      {
        ...shared,
        ...flags,
        tsBuildInfoFile: './node_modules/.tmp/app.tsbuildinfo',
        paths: { '@/*': ['./src/*'] },
        ...options,
      },
      { include: ['src'], ...rest },
    )}`,
    'tsconfig.node.json': tsconfig(flags, { include: ['vite.config.ts'] }),
    'vite.config.ts': 'export default {}',
    'src/model.ts': MODEL,
    'src/main.ts': caller('@/team.mustache'),
    'src/team.mustache': typed('{{nmae}}{{>@/row}}', '@/model'),
    'src/row.mustache': '{{name}}',
  })

  test('works under check and types', async () => {
    const project = typedProject(starter({ allowArbitraryExtensions: true }), '7.0')
    expect(await checkErrors(project)).toEqual(ERRORS)
    await exec(project, CLI, 'types')
    expect(brief((await exec(project, TSC, '-b')).output)).toEqual([ERRORS[0]])
  })

  test('works under check and the content mapper', async () => {
    const project = typedProject(starter({}, MAPPER))
    expect(await checkErrors(project)).toEqual(ERRORS)
    const { output } = await exec(project, TSC, '-b', '--runExternalCode')
    expect(brief(output)).toEqual([ERRORS[0], expect.stringMatching(/^src\/team.mustache:2 /)])
  })
})

describe('a project below the root', () => {
  const NESTED = {
    'tsconfig.json': tsconfig({ skipLibCheck: true }),
    'mustache.config.json': '{ "exclude": ["old/**"] }',
    'top.mustache': '{{! @model { name?: string } }}{{name}}',
    'old/mustache.config.json': '{}',
    'old/page.mustache': '{{#',
    ...under('apps/shop', {
      'mustache.config.json':
        '{ "strict": true, "partialDirs": ["parts"], "include": "**/*.html" }',
      'tsconfig.json': tsconfig({ skipLibCheck: true, paths: { '~/*': ['./parts/*'] } }),
      'parts/row.html': '{{price}}',
      'page.html': '{{>row.html}}{{>~/row.html}}',
      'typed.html': '{{! @model { name?: string } }}\n{{name}}',
      'unlisted.mustache': '{{#',
      'dist/copy.html': '{{#',
      'inline.ts': `import { mustache } from 'vite-plugin-typed-mustache/runtime'
        export default mustache<{ name?: string }>\`{{name}}\``,
    }),
  }

  test('is checked with its own options', async () => {
    expect(await checkErrors(typedProject(NESTED))).toEqual([
      'apps/shop/inline.ts:2 value_nullable',
      'apps/shop/typed.html:2 value_nullable',
    ])
  })

  test('is declared with its own options', async () => {
    const project = typedProject(NESTED)
    const { output } = await exec(project, CLI, 'types')
    expect(output).not.toContain('warning')
    expect(output.match(/^wrote /gm)).toHaveLength(4)
    expect(project.read('apps/shop/page.d.html.ts')).toContain('price: Value<NonNullable<')
  })

  test('has its globs looked up from its own folder', async () => {
    const config = '{ "include": "**/*.html", "dynamicPartials": ["parts/*.html", "gone/*.html"] }'
    const project = typedProject({ ...NESTED, 'apps/shop/mustache.config.json': config })
    const { output } = await exec(project, CLI, 'check')
    expect(output.match(/The glob "\S+"/g)).toEqual(['The glob "gone/*.html"'])
  })

  test('is named when its config file is faulty', async () => {
    const project = typedProject({ ...NESTED, 'apps/shop/mustache.config.json': '{ "strict": 1 }' })
    const result = await exec(project, CLI, 'check')
    expect(result).toEqual({ status: 2, output: expect.stringContaining('in apps/shop: ') })
  })
})

test('check prints the warnings of inline templates', async () => {
  const project = typedProject({
    'main.ts': `import { mustache } from 'vite-plugin-typed-mustache/runtime'
      export default mustache\`<a href={{url}}>\``,
  })
  const result = await exec(project, CLI, 'check')
  expect(result).toEqual({ status: 0, output: expect.stringContaining('warning: main.ts:2:') })
})

test.each(['typescript-7.0', 'typescript'])(
  'the checkers of %s share out a large project, and report each fault once',
  async (typescript) => {
    const names = Array.from({ length: 160 }, (_, index) => `page${index}.mustache`)
    const files = Object.fromEntries(names.map((name) => [name, '{{! @model { a: 1 } }}{{b}}']))
    const project = testProject(
      { ...files, 'main.ts': '', 'tsconfig.json': tsconfig({ skipLibCheck: true, nope: true }) },
      { typescript },
    )
    const found = errorsIn((await exec(project, CLI, 'check')).output)
    expect(found.map(({ file }) => file).sort()).toEqual([...names, 'tsconfig.json'].sort())
  },
)
