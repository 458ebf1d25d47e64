import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { packageRoot } from '../support/project.js'

const read = (file) => fs.readFileSync(path.join(packageRoot, file), 'utf8')
const captures = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]).sort()

test('docs/errors.md gives a cause and a fix for each code in the catalogue, and for no other', () => {
  const thrown = captures(
    read('runtime/errors.ts') + read('plugin/diagnostics/catalogue.ts'),
    /\berror\(\s*'(\w+)'/g,
  )
  const checked = captures(read('plugin/diagnostics/type-errors.ts'), /: \[\s*'(\w+)',/g)
  const codes = [...new Set([...thrown, ...checked])].sort()
  const rows = captures(read('docs/errors.md'), /^\| `(\w+)` +\| [^|\s][^|]*\| [^|\s][^|]*\|$/gm)

  expect(thrown).toContain('tag_unclosed')
  expect(checked).toContain('name_unknown')
  expect(rows).toEqual(codes)
})
