import fs from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { node, startServer, VITE } from '../support/commands.js'
import { copyPlayground } from '../support/playground.js'
import { packageRoot } from '../support/project.js'

let project, server

beforeAll(async () => {
  const { scripts } = JSON.parse(fs.readFileSync(path.join(packageRoot, 'package.json'), 'utf8'))
  const [, buildArguments, program] = /^vite (.+) && node (\S+)$/.exec(scripts.serve)
  project = copyPlayground()
  await node(project.root, VITE, ...buildArguments.split(' '))
  vi.stubEnv('PORT', '0')
  server = await startServer(project.root, program)
})

afterAll(async () => {
  vi.unstubAllEnvs()
  await server?.stop()
  project?.remove()
})

async function get(url) {
  const reply = await fetch(new URL(url, server.url))
  return { status: reply.status, type: reply.headers.get('content-type'), body: await reply.text() }
}

test('the page has its layout, and the fragment route gives one part of it', async () => {
  const page = await get('/?query=mar&language=de')
  expect(page.body).toMatch(/^<!doctype html>\n<html lang="de">.*<title>Das Sonnensystem</s)
  const { body } = await get('/results?query=mar&language=de')
  expect(body).toMatch(/^<h2 class="caption">Himmelskörper: 1 \/ 12<.*<h4>Mars<.*<\/ul>\n$/s)
  expect(page.body.replace(/^ +/gm, '')).toContain(body.replace(/^ +/gm, ''))
  for (const [, url] of page.body.matchAll(/(?:href|src)="(.*?)"/g))
    expect((await get(url)).status, url).toBe(200)
})

test.each([
  ['de-CH', 'Ein Jahr im Sonnensystem\n\n1. Merkur'],
  ['fr', 'A year in the Solar System\n\n1. Mercury'],
])('the mail for %s', async (language, words) => {
  expect(await get(`/mail/digest?language=${language}`)).toEqual({
    status: 200,
    type: 'text/plain; charset=utf-8',
    body: expect.stringContaining(words),
  })
})

test('anything else is not found', async () => {
  expect(await get('/mail/__proto__')).toMatchObject({
    status: 404,
    body: '<h1>Nothing orbits at /mail/__proto__</h1>',
  })
})
