import type { IncomingMessage, ServerResponse } from 'node:http'
import { createRegistry } from 'vite-plugin-typed-mustache/registry'
import { mustache } from 'vite-plugin-typed-mustache/runtime'
import { send } from 'vite-plugin-typed-mustache/server'
import icon from '../public/icon.svg?raw'
import { catalogueOf, type Catalogue } from '../src/orrery/model.ts'
import orreryStyle from '../src/orrery/style.css?raw'
import { LANGUAGES } from '../src/orrery/translations.ts'
import globesStyle from '../src/site/globes.css?raw'
import siteStyle from '../src/site/style.css?raw'
import page, { results } from './views/page.mustache'

const style = siteStyle + globesStyle + orreryStyle

const mails = createRegistry({
  templates: import.meta.glob('./views/mail/*.mustache', { eager: true }),
  base: './views/mail',
})

const notFound = mustache<{ path: string }>`<h1>Nothing orbits at {{path}}</h1>`

export async function route(request: IncomingMessage, reply: ServerResponse): Promise<void> {
  const { pathname, searchParams } = new URL(request.url!, 'http://localhost')
  if (pathname === '/style.css') return void reply.setHeader('Content-Type', 'text/css').end(style)
  if (pathname === '/icon.svg')
    return void reply.setHeader('Content-Type', 'image/svg+xml').end(icon)

  const locale = searchParams.get('language') ?? 'en'
  const language = LANGUAGES.find(({ code }) => code === locale.split('-')[0])?.code ?? 'en'
  const catalogue = catalogueOf({ language, query: searchParams.get('query') ?? '', years: 1 })

  if (pathname === '/') return send(reply, page, catalogue)
  if (pathname === '/results') return send(reply, results, catalogue)

  const [, name] = /^\/mail\/(.+)/.exec(pathname) ?? []
  const mail = name && mails.resolve<Catalogue>(name, { type: 'text/plain', locale })
  if (mail) return send(reply, mail, catalogue)
  return send(reply, notFound, { path: pathname }, { status: 404 })
}
