import { render } from 'vite-plugin-typed-mustache/dom'
import catalogue from './catalogue.mustache'
import { catalogueOf, type State } from './model.ts'
import type { Language } from './translations.ts'

const app = document.querySelector('#app')!
const state: State = { language: 'en', query: '', years: 1 }

const update = () => render(app, catalogue, catalogueOf(state))

app.addEventListener('input', (event) => {
  state.query = (event.target as HTMLInputElement).value
  update()
})

app.addEventListener('click', (event) => {
  const { language, step } = (event.target as Element).closest('button')?.dataset ?? {}
  if (language) state.language = language as Language
  if (step) state.years = Math.max(1, state.years + Number(step))
  update()
})

update()
