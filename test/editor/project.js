import { afterAll, afterEach, beforeAll } from 'vitest'
import { startEditor } from '../support/language-server.js'
import { createProject } from '../support/project.js'
import { tsconfig } from '../support/typescript.js'

/** Each page starts with CRLF and astral characters, so that a wrong count of either would show. */
export const HEAD = "{{! @model import('./model.js').Team }}\r\n<p>🦉🦉</p>\r\n🦉"

export const MODEL = `// 🦉🦉\r
export interface Person {\r
  /** What they go by. */\r
  nick: string\r
  role: 'lead' | 'member'\r
}\r
/** A team. */\r
export interface Team { /* 🦉 */ title: string; people: Person[]; lead: Person }\r
`

export const FILES = {
  'package.json': '{ "type": "module" }',
  'tsconfig.json': tsconfig({ skipLibCheck: true }),
  'model.ts': MODEL,
  'page.mustache': `${HEAD}{{title}}`,
  'list.mustache': `${HEAD}{{<layout}}{{$body}}{{#people}}{{>parts/row}}{{/people}}{{/body}}{{/layout}}`,
  'layout.mustache': '{{$head}}{{title}}{{/head}}\n{{$body}}{{/body}}',
  'parts/row.mustache': '{{nick}}{{>badge}}',
  'parts/badge.mustache': '{{role}}',
  'main.ts': `import type { Person } from './model.js'
export const make = (nick: string): Person => ({ nick, role: 'lead' })
export const read = ({ nick }: Person): string => nick + make('').nick`,
}

/** One server for the tests of a `describe`. Each test starts with no file open. */
export function useEditor(files, packages) {
  const shared = {}
  beforeAll(async () => {
    shared.project = createProject(files, packages)
    shared.editor = await startEditor(shared.project)
  })
  afterEach(() => shared.editor.discard())
  afterAll(async () => {
    await shared.editor.close()
    shared.project.remove()
  })
  return shared
}
