import fs from 'node:fs'
import { stripVTControlCharacters } from 'node:util'
import * as vite from 'vite'
import mustache from 'vite-plugin-typed-mustache'

export const PAGES = { pages: ['index.html', 'docs/**/*.html'], partialDirs: ['parts'] }

/** A site with a layout in a folder of its own, and each kind of data. */
export const SITE = {
  'package.json': '{ "type": "module" }',
  'parts/layout.mustache': `<!doctype html>
<html><head><link rel="icon" href="data:,"><title>{{title}}</title>
<link rel="stylesheet" href="./style.css"></head>
<body>{{>nav}}<main>{{$body}}{{/body}}</main>
<script type="module" src="main.ts"></script></body></html>`,
  'parts/nav.mustache': '<nav><a href="../docs/a.html">A</a><img src="./logo.svg?no-inline"></nav>',
  'parts/style.css': 'main { color: rgb(1, 2, 3) }',
  'parts/main.ts': `sessionStorage.loads = Number(sessionStorage.loads ?? 0) + (1 as number)`,
  'parts/logo.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
  'index.html': '{{<layout}}{{$body}}home {{name}}{{/body}}{{/layout}}',
  'index.data.ts': `import { name } from '@/name.ts'
export default async (): Promise<{ title: string; name: string }> => ({ title: 'Home', name })`,
  'src/name.ts': "export const name: string = 'A&B'",
  'docs/a.html': '{{<layout}}{{$body}}a {{n}}{{/body}}{{/layout}}',
  'docs/a.data.json': '\ufeff{ "title": "A", "n": 1 }',
  'docs/deep/b.html': '{{<layout}}{{$body}}b{{/body}}{{/layout}}',
  'docs/deep/b.data.js': "export default { title: 'B' }",
}

export const aliasFor = (project) => ({ resolve: { alias: { '@': project.path('src') } } })

/** Builds the project. Gives the text of each file in `dist`, and the warnings. */
export async function buildSite(project, options = PAGES, config = {}) {
  const warnings = []
  const warn = (message) => warnings.push(stripVTControlCharacters(message))
  const base = {
    root: project.root,
    configFile: false,
    logLevel: 'warn',
    customLogger: { ...vite.createLogger('silent'), warn, warnOnce: warn },
    plugins: [mustache(options)],
    ...aliasFor(project),
  }
  await vite.build(vite.mergeConfig(base, config))
  const names = fs
    .readdirSync(project.path('dist'), { recursive: true })
    .map((name) => name.replaceAll('\\', '/'))
  const files = names.filter((name) => fs.statSync(project.path(`dist/${name}`)).isFile()).sort()
  return {
    files: Object.fromEntries(files.map((name) => [name, project.read(`dist/${name}`)])),
    warnings,
  }
}

export const htmlIn = (files) => Object.keys(files).filter((name) => name.endsWith('.html'))
