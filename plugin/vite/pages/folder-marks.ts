// A layout is prepared once, for pages in any folder. So the folder of each relative URL in it becomes
// a mark, and a page's HTML gets the way from that page to the folder in its place.

import { randomBytes } from 'node:crypto'
import { posix } from 'node:path'
import { absolute, fromRoot } from '../../paths.ts'

interface Marked {
  /** The folder of the file that holds the URL. */
  from: string
  written: string
}

export class FolderMarks {
  /** Random, so that no data can hold a mark. */
  readonly #prefix = randomBytes(8).toString('hex')
  readonly #marked: Marked[] = []

  /** The mark reads as a relative path, so contextual escaping lets it through. */
  markFor(file: string, written: string): string {
    return `./${this.#prefix}-${this.#marked.push({ from: posix.dirname(file), written }) - 1}/`
  }

  /** `outside` gives the URL of a folder that a browser could not reach from the page, and else nothing. */
  resolve(html: string, page: string, outside: (folder: string) => string | undefined): string {
    const here = posix.dirname(page)
    return html.replace(new RegExp(`\\./${this.#prefix}-(\\d+)/`, 'g'), (_, index: string) => {
      const { from, written } = this.#marked[Number(index)]!
      // What is written is URL text already, so only the names that come from the disk are encoded.
      const [ups] = /^(\.\.?(\/|$))*/.exec(written)!
      const folder = absolute(from, ups)
      const rest = written.slice(ups.length)
      const whole = outside(folder)
      if (from === here && !whole) return written
      const way = (whole ?? fromRoot(here, folder)).split('/').map(encodeName).join('/')
      return `${whole || way.startsWith('..') ? '' : './'}${way && `${way}/`}${rest}`
    })
  }
}

/** Vite undoes this with `decodeURI`, which leaves the escapes of `encodeURIComponent` alone. */
function encodeName(name: string): string {
  return encodeURI(name).replace(/['()]/g, (char) => `%${char.charCodeAt(0).toString(16)}`)
}
