// The hooks for `module.register`. Node runs them in a thread of their own, so they can await the compiler.

import type { InitializeHook, LoadHook, ResolveHook } from 'node:module'
import { ModuleCompiler } from './module-compiler.ts'
import { nodeOptions } from './options.ts'
import { Router } from './router.ts'

let router: Router
let compiler: ModuleCompiler

export const initialize: InitializeHook<string> = (folder) => {
  const options = nodeOptions(folder)
  router = new Router(options)
  compiler = new ModuleCompiler(options)
}

export const resolve: ResolveHook = (specifier, context, next) =>
  router.resolve(specifier, context, next)

export const load: LoadHook = async (url, context, next) => {
  if (router.isGenerated(url)) return router.loaded(url, await compiler.run({ url }))
  const original = await next(url, context)
  const script = router.scriptOf(url, original)
  return script ? router.loaded(url, await compiler.run({ url, script }), original) : original
}
