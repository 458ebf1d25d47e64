import { reactRouter } from '@react-router/dev/vite'
import { defineConfig } from 'vite'
import mustache from 'vite-plugin-typed-mustache'

export default defineConfig({ plugins: [mustache(), reactRouter()] })
