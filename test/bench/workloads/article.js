import { escape } from './escape.js'
import { words } from './words.js'

const sentence = (seed) =>
  [
    `${words(seed, 14)}.`,
    `It's "${words(seed, 3)}" ${words(seed + 1, 9)}.`,
    `${words(seed, 8)} <b>${words(seed, 1)}</b> & ${words(seed + 2, 6)}.`,
    `${words(seed + 3, 18)}.`,
  ][seed % 4]

/** 20 paragraphs of about 800 characters, one in 40 of which is `<`, `>`, `&` or a quote. */
export const article = {
  data: {
    title: 'Care & repair',
    paragraphs: Array.from({ length: 20 }, (_, paragraph) =>
      Array.from({ length: 8 }, (_, index) => sentence(paragraph * 3 + index)).join(' '),
    ),
  },
  templates: { page: '<h1>{{title}}</h1>\n{{#paragraphs}}\n<p>{{.}}</p>\n{{/paragraphs}}\n' },
  eta: {
    page: '<h1><%= it.title %></h1>\n<% for (const text of it.paragraphs) { %><p><%= text %></p>\n<% } %>',
  },
  hand({ title, paragraphs }) {
    let out = '<h1>' + escape(title) + '</h1>\n'
    for (const text of paragraphs) out += '<p>' + escape(text) + '</p>\n'
    return out
  },
}
