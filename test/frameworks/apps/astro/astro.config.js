import { defineConfig } from 'astro/config'
import mustache from 'vite-plugin-typed-mustache'

export default defineConfig({ vite: { plugins: [mustache()] } })
