import adapter from '@sveltejs/adapter-node'
import { sveltekit } from '@sveltejs/kit/vite'
import { defineConfig } from 'vite'
import mustache from 'vite-plugin-typed-mustache'

export default defineConfig({ plugins: [mustache(), sveltekit({ adapter: adapter() })] })
