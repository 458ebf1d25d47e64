import fs from 'node:fs'
import path from 'node:path'
import Handlebars from 'handlebars'
import { interpret } from 'vite-plugin-typed-mustache/runtime'
import { expect, test } from 'vitest'
import { filesIn } from '../compatibility/packed.js'
import { GUIDES } from './markdown.js'
import { startReader } from './reader.js'

/** The tags that the end of the guide advises, each in a template. */
const ADVICE = [
  {
    quoted: '{{<card}}{{$title}}New{{/title}}{{/card}}',
    before: '{{> card title="New"}}',
    after: '{{<card}}{{$title}}New{{/title}}{{/card}}',
  },
  {
    quoted: '{{this.title}}',
    before: '{{#each people}}[{{title}}]{{/each}}',
    after: '{{#people}}[{{this.title}}]{{/people}}',
  },
  {
    quoted: '{{#people.length}}',
    before: '{{#if people}}Once{{/if}}',
    after: '{{#people.length}}Once{{/people.length}}',
  },
]

test('from-handlebars.md', async () => {
  const reader = await startReader()
  const guide = reader.open('from-handlebars.md')
  reader.write({ 'package.json': '{ "type": "module" }' })
  await reader.run('npm install typescript vite vite-plugin-handlebars')

  await guide.followThrough('The site before')
  const before = filesIn(reader.path('dist'))
  expect(before['team.html']).toMatch(/\.css.*TEAM.*Ada leads Acme.*Grace works at Acme/s)

  const { output } = await guide.followThrough('Rewrite the tags')
  expect(output).not.toMatch(/warn|_syntax/i)
  expect(filesIn(reader.path('dist'))).toEqual(before)
  guide.expectFinished()
})

test('the advice in from-handlebars.md gives what Handlebars gives', () => {
  const model = { title: 'Team', people: [{}, { title: 'Dr' }] }
  const markdown = fs.readFileSync(path.join(GUIDES, 'from-handlebars.md'), 'utf8')
  const render = (text, card) => interpret(text, { partials: { card } })(model)
  for (const { quoted, before, after } of ADVICE) {
    expect(markdown).toContain(`\`${quoted}\``)
    expect(after).toContain(quoted)
    expect(render(after, '<b>{{$title}}{{/title}}</b>')).toBe(
      Handlebars.compile(before)(model, { partials: { card: '<b>{{title}}</b>' } }),
    )
  }
})
