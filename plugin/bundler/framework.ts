import type { ResolvedConfig } from 'vite'

/** How the names of each framework's plugins start. */
const PREFIXES = {
  astro: 'astro:',
  nuxt: 'nuxt:',
  'react-router': 'react-router:',
  sveltekit: 'vite-plugin-sveltekit',
}

export type Framework = 'astro' | 'nuxt' | 'react-router' | 'sveltekit'

/** The framework that runs this Vite, if it is one that the plugin has to allow for. */
export function frameworkOf({ plugins }: ResolvedConfig): Framework | undefined {
  return (Object.keys(PREFIXES) as Framework[]).find((framework) =>
    plugins.some(({ name }) => name?.startsWith(PREFIXES[framework])),
  )
}
