import { defineNuxtConfig } from 'nuxt/config'
import mustache from 'vite-plugin-typed-mustache'

export default defineNuxtConfig({
  vite: { plugins: [mustache()] },
  // Only for server/, which Nitro builds without Vite.
  nitro: { rollupConfig: { plugins: [mustache()] } },
  compatibilityDate: '2026-12-01',
  devtools: { enabled: false },
  telemetry: false,
})
