// A fallback for projects that use neither the content mapper nor generated declarations: every
// template can be imported, and takes any model.

declare module '*.mustache' {
  const template: import('vite-plugin-typed-mustache/runtime').Template
  export default template
}
