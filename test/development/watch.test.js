import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { WATCHING_BUNDLERS, watchPage } from '../support/watching.js'

describe.each(WATCHING_BUNDLERS)('%s, watching', (bundler) => {
  const watch = (page, files) => watchPage(bundler, page, files)

  test('follows a partial, through a broken edit', async () => {
    const project = await watch('[{{>part}}]', { 'part.mustache': 'one' })
    await project.gives('[one]')
    await project.save({ 'part.mustache': '{{#open}}' })
    await project.gives('section_unclosed')
    await project.save({ 'part.mustache': 'two' })
    await project.gives('[two]')
  })

  test.each(['part', 'not/there/part'])('recovers when the missing %s appears', async (name) => {
    const project = await watch(`[{{>${name}}}]`)
    await project.gives('partial_not_found')
    project.write({ [`${name}.mustache`]: 'here' })
    await project.gives('[here]')
    fs.rmSync(project.path(`${name}.mustache`))
    await project.gives('partial_not_found')
    project.write({ [`${name}.mustache`]: 'back' })
    await project.gives('[back]')
  })

  test('takes up a partial that hides another, and its removal', async () => {
    const project = await watch('[{{>part}}]', {
      'mustache.config.json': '{ "partialDirs": ["theme/parts"] }',
      'part.mustache': 'plain',
    })
    await project.gives('[plain]')
    project.write({ 'theme/parts/part.mustache': 'themed' })
    await project.gives('[themed]')
    fs.rmSync(project.path('theme'), { recursive: true })
    await project.gives('[plain]')
  })

  test.each(['.', 'cards', 'not/there'])('takes up a new dynamic partial in %s', async (folder) => {
    const page = `{{! @dynamicPartials ./${folder}/*.mustache }}[{{>*kind}}]`
    const project = await watch(page, { 'cards/old.mustache': '' })
    await project.gives('[]')
    project.write({ [`${folder}/new.mustache`]: 'new' })
    await project.gives('[new]')
    fs.rmSync(project.path(`${folder}/new.mustache`))
    await project.gives('[]')

    expect(project.changed).not.toEqual([])
    expect(project.changed).not.toContain(project.path('dist/main.js'))
  })

  test('follows the config file from its creation to its removal', async () => {
    const project = await watch('{{name}}')
    await project.gives('&lt;')
    project.write({ 'mustache.config.json': '{ "escpae": "url" }' })
    await project.gives('escpae')
    project.write({ 'mustache.config.json': '{ "escape": "url" }' })
    await project.gives('%3C')
    fs.rmSync(project.path('mustache.config.json'))
    await project.gives('&lt;')
  })
})
