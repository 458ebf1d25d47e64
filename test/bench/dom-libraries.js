// Modules that export `render(root, template, model)`: ours, and the same made from a morphing library.

export const LIBRARIES = {
  '/dom': "export { render } from 'vite-plugin-typed-mustache/dom'",

  morphlex: `import { morphInner } from 'morphlex'
export function render(root, template, model) {
  const html = template(model)
  const next = root.host ? html : Object.assign(root.cloneNode(), { innerHTML: html })
  morphInner(root, next, { preserveChanges: true })
}`,

  idiomorph: `import { Idiomorph } from 'idiomorph'
export function render(root, template, model) {
  Idiomorph.morph(root, template(model), { morphStyle: 'innerHTML', ignoreActiveValue: true })
}`,
}

export const PACKAGES = { morphlex: 'morphlex', idiomorph: 'idiomorph', 'lit-html': 'lit-html' }
