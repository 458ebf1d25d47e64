import { createRequire } from 'node:module'

/** `require` bypasses asynchronous hooks, and would run a template's text as JavaScript. */
export function refuseRequire(): void {
  const { extensions } = createRequire(import.meta.url)
  if (extensions['.mustache']) return
  // Not enumerable, or `require('./views')` would try views.mustache before views/index.js.
  Object.defineProperty(extensions, '.mustache', {
    configurable: true,
    writable: true,
    value(_: unknown, file: string): never {
      const message = `${file} is a template, which require() cannot load before Node 26. Use import or import().`
      throw Object.assign(new Error(message), { code: 'ERR_REQUIRE_ESM' })
    },
  })
}
