declare module '*.mustache' {
  const template: import('vite-plugin-typed-mustache/runtime').Template
  export default template
}
