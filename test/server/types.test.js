import { describe, expect, test } from 'vitest'
import { failure, testProject } from '../support/bundlers.js'
import { CLI, errorsIn, exec, TSC, tsconfig } from '../support/typescript.js'

const IMPORT = "import { mustache } from 'vite-plugin-typed-mustache/runtime'\n"

// Each mistake is marked with `@ts-expect-error`, which is itself an error if there is none.
const PUBLIC = `
import type { ServerResponse } from 'node:http'
import type { Http2ServerResponse } from 'node:http2'
import { createRegistry, placeholderTemplate, stringTemplate, type Filter } from 'vite-plugin-typed-mustache/registry'
import { bufferedOutput, limitedOutput, respond, send, stream, write } from 'vite-plugin-typed-mustache/server'
import page, { people, 'a-note' as note } from './page.mustache'
declare const reply: ServerResponse
declare const second: Http2ServerResponse
const team = { title: '', people: [] }

export const size: number = write(page, team, bufferedOutput()).size
export const consumer: ServerResponse | undefined = write(page, team, limitedOutput(1, () => reply)).consumer
export const body: ReadableStream<Uint8Array> = stream((count: number) => \`\${count}\`, 1)
export const response: Response = respond(people, { name: '' }, { status: 201, limit: 1 })
await send(reply, note, team, { headers: { 'set-cookie': ['a'] } })
await send(second, page, team)
// @ts-expect-error
write(page, { title: 1, people: [] }, bufferedOutput())
// @ts-expect-error
await send(reply, people, team)
// @ts-expect-error
respond(page, {})
// @ts-expect-error
stream(async () => '', 1)

abstract class Person { name = '' }
const trim: Filter = (template) => (model) => template(model).trim()
const registry = createRegistry({ templates: { page }, filters: [trim] })
registry.register(Person, people).register(Date, stringTemplate).register(URL, placeholderTemplate(''))
export const text: string | undefined = registry.resolve<Person>('a', { locale: null })?.({ name: '' })
// @ts-expect-error
registry.register(Person, page)
// @ts-expect-error
registry.resolve('a')({})
`

test.each(['typescript-5', 'typescript'])(
  '%s accepts right uses of /server, /registry and fragments, and no others',
  async (typescript) => {
    const project = testProject(
      {
        'tsconfig.json': tsconfig({
          allowArbitraryExtensions: true,
          types: ['node'],
          skipLibCheck: true,
        }),
        'main.ts': PUBLIC,
        'page.mustache': `{{! @model { title: string; people: { name: string }[] } }}
        {{! @fragments people a-note }}{{#people}}{{name}}{{/people}}{{$a-note}}{{title}}{{/a-note}}`,
      },
      { typescript, '@types/node': '@types/node' },
    )
    await exec(project, CLI, 'types')
    expect(await exec(project, TSC)).toEqual({ status: 0, output: '' })
  },
)

describe('inline templates', () => {
  const FILES = {
    'tsconfig.json': tsconfig({ jsx: 'preserve', skipDefaultLibCheck: true }),
    'main.ts': "export * from './right.js'\nexport * from './wrong.js'",
    'row.mustache': '{{#rows}}{{age}}{{/rows}}',
    'right.ts': `${IMPORT}
export function greet<T extends { name: string }>(model: T): string {
  interface Local { rows: { age: number }[]; age: 1 }
  return mustache<Local & { who: T }>\`{{who.name}}{{>row}}{{>row#rows}}\`({ who: model, rows: [], age: 1 })
}
export class List<in out Item extends { id: 1 }, Unused = 1> {
  constructor(readonly unused: Unused) {}
  view<All extends Item[]>() { return mustache<{ all: All }>\`{{#all}}{{id}}{{/all}}\` }
}
export const plain = mustache<{ a: 1 }>\`text\`, untyped = mustache\`{{any}}\``,
    'wrong.ts': `${IMPORT}export const a = mustache<{ name: string }>\`😀\\n\\u0041{{nmae}}\r
  {{name}}{{>row#rows}}\`
export const b = mustache\`{{! @model { n: number } }}{{m}}\`
a({ name: 1 })`,
    'view.tsx': `${IMPORT}export const c = mustache<{ o: object }>\`{{o}}\`
export const d = mustache<Missing>\`{{o}}\`
export const e = <T extends { a: 1 }>() => mustache<T>\`{{a}}{{b}}\``,
  }
  const IN_TEMPLATES = [
    'wrong.ts:2:57 name_unknown',
    'wrong.ts:3:14 name_unknown',
    'wrong.ts:4:56 name_unknown',
  ]
  const brief = (output) => errorsIn(output).map((e) => `${e.file}:${e.position} ${e.code}`)

  test.each(['typescript-5', 'typescript'])(
    'check on %s reports in the script',
    async (typescript) => {
      const { status, output } = await exec(testProject(FILES, { typescript }), CLI, 'check')
      expect(brief(output), output).toEqual([
        'view.tsx:2:44 value_unprintable',
        'view.tsx:3:27 TS2304',
        'view.tsx:4:63 name_unknown',
        ...IN_TEMPLATES,
        'wrong.ts:5:5 TS2322',
      ])
      expect(output).toContain('7 errors in 10 templates (8 with a model)')
      expect(status).toBe(1)
    },
  )

  test('a build fails on their errors alone', async () => {
    const project = testProject(FILES, { typescript: 'typescript' })
    const { shown } = await failure('vite', project, { entry: 'main.ts' })
    expect(shown.match(/\S+:\d+:\d+ {2}\w+/g).map((one) => one.replace('  ', ' '))).toEqual(
      IN_TEMPLATES,
    )
    expect(shown).toContain('3 |   {{name}}{{>row#rows}}')
  })
})
