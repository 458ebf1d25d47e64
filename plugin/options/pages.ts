// Which HTML files the option `pages` names.

import { absolute } from '../paths.ts'
import { findFiles, pathFilter } from './globs.ts'

/** Vite's defaults for the folders that hold built and copied files. */
const OUTPUTS = ['dist', 'public']

export interface PageGlobs {
  root: string
  pages: readonly string[]
}

const isNegated = (glob: string): boolean => glob.startsWith('!')

/** HTML in `outputs` or in a dependency is no page, unless a glob starts in that folder. */
export function pageFilter(
  { root, pages }: PageGlobs,
  outputs: readonly string[] = OUTPUTS,
): (path: string) => boolean {
  const globs = pages.filter((glob) => !isNegated(glob))
  if (!globs.length) return () => false
  const matches = pathFilter(
    globs,
    pages.filter(isNegated).map((glob) => glob.slice(1)),
    root,
  )
  const skipped = outputs
    .map((folder) => `${absolute(root, folder)}/`)
    .filter((folder) => !`${root}/`.startsWith(folder))
    .filter((folder) => !globs.some((glob) => absolute(root, glob).startsWith(folder)))
  return (path) =>
    path.endsWith('.html') &&
    path.startsWith(`${root}/`) &&
    !path.slice(root.length).includes('/node_modules/') &&
    !skipped.some((folder) => path.startsWith(folder)) &&
    matches(path)
}

export function findPages({ root, pages }: PageGlobs, isPage: (path: string) => boolean): string[] {
  const globs = pages.filter((glob) => !isNegated(glob))
  return globs.length ? findFiles(root, globs).filter((path) => isPage(path)) : []
}

export function globsWithoutPages(
  { root, pages }: PageGlobs,
  isPage: (path: string) => boolean,
): string[] {
  return pages.filter(
    (glob) => !isNegated(glob) && !findPages({ root, pages: [glob] }, isPage).length,
  )
}
