// The file that holds a page's model, and the type that this gives the page.

import { posix } from 'node:path'
import { isFile } from '../../runtime/files/read.ts'
import { locate } from '../../runtime/syntax/locate.ts'
import { pageDataAmbiguous } from '../diagnostics/catalogue.ts'
import type { LinkedTemplate } from './template.ts'

const EXTENSIONS = ['ts', 'js', 'json']
const NOWHERE = { start: 0, end: 0 }

/** Sets the page's `data`. A page without `@model` gets the type of its data as its model. */
export function linkPageData(page: LinkedTemplate): void {
  const { path, tree, directives, lookedAt } = page
  const candidates = EXTENSIONS.map((extension) => path.replace(/\.html$/, `.data.${extension}`))
  for (const candidate of candidates) lookedAt.paths.add(candidate)
  const found = candidates.filter(isFile)
  if (found.length > 1) {
    const names = found.map((file) =>
      posix.join(posix.dirname(tree.source.file), posix.basename(file)),
    )
    page.error ??= pageDataAmbiguous(locate(tree.source, NOWHERE), names)
  }
  page.data = { path: found[0], type: typeOfData(found[0]) }
  if (!directives.model)
    page.directives = { ...directives, model: { ...NOWHERE, text: page.data.type } }
}

function typeOfData(path: string | undefined): string {
  if (!path) return '{}'
  const module = `typeof import(${JSON.stringify(`./${posix.basename(path).replace(/\.ts$/, '.js')}`)})`
  // A JSON file is a default export under `module: nodenext`, and the module itself under other settings.
  if (path.endsWith('.json'))
    return `(${module} extends { default: infer Data } ? Data : ${module})`
  return `Awaited<${module}.default extends (...args: never) => infer Data ? Data : ${module}.default>`
}
