import { escape } from './escape.js'
import { words } from './words.js'

const top = `<!doctype html>
<title>{{title}}</title>
<nav>
{{#links}}
  <a href="{{href}}"{{#current}} aria-current="page"{{/current}}>{{label}}</a>
{{/links}}
</nav>
<main>
`
const bottom = '</main>\n<footer>{{site}}</footer>\n'
const cards = '  {{#cards}}\n  {{>card}}\n  {{/cards}}\n'

/** 30 indented partials, each with partials of its own, in a block of a parent. */
export const layout = {
  data: {
    title: 'New this week',
    site: 'Hearth & Home',
    links: Array.from({ length: 6 }, (_, index) => ({
      href: `/shelf/${index}`,
      label: words(index, 1),
      current: index === 2,
    })),
    cards: Array.from({ length: 30 }, (_, index) => ({
      heading: words(index, 3),
      summary: words(index + 2, 12),
      likes: index * 13,
      tags: [0, 1, 2].map((tag) => ({ label: words(index + tag, 1) })),
    })),
  },
  templates: {
    page: `{{<frame}}{{$main}}\n${cards}{{/main}}{{/frame}}\n`,
    frame: `${top}  {{$main}}\n  {{/main}}\n${bottom}`,
    card: `<article>
  <h2>{{heading}}</h2>
  <p>{{summary}}</p>
  <p>{{likes}} likes {{#tags}}{{>tag}}{{/tags}}</p>
</article>
`,
    tag: '<span class="tag">{{label}}</span>',
  },
  flat: { page: `{{>top}}\n${cards}{{>bottom}}\n`, frame: '', top, bottom },
  eta: {
    page: `<% layout('@frame') %><% for (const card of it.cards) { %><%~ include('@card', card) %><% } %>`,
    frame: `<!doctype html>
<title><%= it.title %></title>
<nav>
<% for (const link of it.links) { %>
  <a href="<%= link.href %>"<% if (link.current) { %> aria-current="page"<% } %>><%= link.label %></a>
<% } %>
</nav>
<main>
<%~ it.body %></main>
<footer><%= it.site %></footer>
`,
    card: `<article>
  <h2><%= it.heading %></h2>
  <p><%= it.summary %></p>
  <p><%= it.likes %> likes <% for (const tag of it.tags) { %><%~ include('@tag', tag) %><% } %></p>
</article>
`,
    tag: '<span class="tag"><%= it.label %></span>',
  },
  hand(model) {
    let main = ''
    for (const item of model.cards) main += card(item)
    return frame(model, main)
  },
}

function frame({ title, links, site }, main) {
  let out = '<!doctype html>\n<title>' + escape(title) + '</title>\n<nav>\n'
  for (const { href, current, label } of links) {
    out += '  <a href="' + escape(href) + (current ? '" aria-current="page">' : '">')
    out += escape(label) + '</a>\n'
  }
  return out + '</nav>\n<main>\n' + main + '</main>\n<footer>' + escape(site) + '</footer>\n'
}

function card({ heading, summary, likes, tags }) {
  let out = '  <article>\n    <h2>' + escape(heading) + '</h2>\n    <p>' + escape(summary)
  out += '</p>\n    <p>' + likes + ' likes '
  for (const { label } of tags) out += '<span class="tag">' + escape(label) + '</span>'
  return out + '</p>\n  </article>\n'
}
