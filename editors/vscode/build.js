// Fills dist/. Rolldown and the bundled libraries come from the repository's own node_modules.

import fs from 'node:fs'
import path from 'node:path'
import { build } from 'rolldown'

fs.rmSync('dist', { recursive: true, force: true })
const { output } = await build({
  input: 'src/extension.ts',
  platform: 'node',
  external: 'vscode',
  output: { file: 'dist/extension.cjs', format: 'cjs' },
})
fs.copyFileSync('../../mustache.config.schema.json', 'dist/mustache.config.schema.json')

const PACKAGE_FOLDER = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/
const libraries = new Set(output[0].moduleIds.flatMap((id) => PACKAGE_FOLDER.exec(id)?.[0] ?? []))
fs.writeFileSync('dist/LICENSES.txt', ['../..', ...libraries].map(licenceOf).join('\n\n'))

function licenceOf(folder) {
  const read = (file) => fs.readFileSync(path.join(folder, file), 'utf8')
  const licence = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file))
  return `# ${JSON.parse(read('package.json')).name}\n\n${read(licence)}`
}
