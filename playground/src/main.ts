import { onUpdate } from 'vite-plugin-typed-mustache/runtime'
import catalogue from './catalogue.mustache'
import { catalogueOf, type State } from './model.ts'
import { replaceHtml } from './replace-html.ts'
import type { Language } from './translations.ts'

const app = document.querySelector('#app')!
const state: State = { language: 'en', query: '', years: 1 }

function rerender(): void {
  document.documentElement.lang = state.language
  replaceHtml(app, catalogue(catalogueOf(state)))
}

function filter(event: Event): void {
  // Replacing the field would cut short a character that is still being composed.
  if (event instanceof InputEvent && event.isComposing) return
  state.query = (event.target as HTMLInputElement).value
  rerender()
}

function press(event: Event): void {
  const button = (event.target as Element).closest('button')
  if (!button) return
  const { language, step } = button.dataset
  if (language) state.language = language as Language
  if (step) state.years = Math.max(1, state.years + Number(step))
  rerender()
}

// On the container, since each render replaces the controls.
app.addEventListener('input', filter)
app.addEventListener('compositionend', filter)
app.addEventListener('click', press)

// Under the dev server, an edit to a template shows at once, and `state` is kept.
onUpdate(catalogue, rerender)
rerender()
