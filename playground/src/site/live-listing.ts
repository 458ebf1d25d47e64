// Shows a template's source beside an app. The static pages get their listing from their data. An
// app cannot, because an edit to what a page's data imports reloads the page and loses its state.

import { render } from 'vite-plugin-typed-mustache/dom'
import card from '../orrery/card.mustache?raw'
import todo from '../todos/todo.mustache?raw'
import listing from './listing.mustache'
import { listingOf } from './listing.ts'

const SOURCES: Record<string, string> = {
  'playground/src/orrery/card.mustache': card,
  'playground/src/todos/todo.mustache': todo,
}

const root = document.querySelector<HTMLElement>('[data-listing]')!
const file = root.dataset.listing!
render(root, listing, listingOf(file, SOURCES[file]!))

// A `?raw` import is Vite's own, and an edit would reload the page if no module accepted it.
import.meta.hot?.accept()
