import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { GUIDES } from './markdown.js'

const read = (file) => fs.readFileSync(path.join(GUIDES, file), 'utf8')

/** The anchors that GitHub gives to a page's headings. */
function anchorsOf(markdown) {
  const headings = [...markdown.matchAll(/^#+ (.+)$/gm)].map(([, text]) => text.toLowerCase())
  return headings.map((text) => text.replace(/[^\w -]/g, '').replaceAll(' ', '-'))
}

test.each(fs.readdirSync(GUIDES))('each link in %s leads somewhere', (guide) => {
  const links = [...read(guide).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)]
  expect(links).not.toEqual([])
  for (const [, file, anchor] of links) {
    const anchors = anchorsOf(read(file || guide))
    if (anchor) expect(anchors, file).toContain(anchor)
  }
})
