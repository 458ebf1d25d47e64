import { escape } from './escape.js'
import { words } from './words.js'

const page = `<h1>{{title}}</h1>
<table>
{{#rows}}
  <tr id="row-{{id}}">
    <td><a href="/items/{{slug}}">{{name}}</a></td>
    <td>{{maker.name}}</td>
    <td>{{price}} {{currency}}</td>
    <td>{{#inStock}}{{count}} left{{/inStock}}{{^inStock}}Sold out{{/inStock}}</td>
  </tr>
{{/rows}}
</table>
`

/** 100 rows with numbers, a dotted name, a condition and a name from the outer context. */
export const table = {
  data: {
    title: 'Kitchen & garden',
    currency: 'EUR',
    rows: Array.from({ length: 100 }, (_, id) => ({
      id,
      slug: words(id, 2).replace(' ', '-'),
      name: words(id, 3) + (id % 10 ? '' : ' 12"'),
      maker: { name: words(id + 1, 2) },
      price: 5 + ((id * 37) % 200) / 4,
      inStock: id % 4 > 0,
      count: id % 17,
    })),
  },
  templates: { page },
  handlebars: { page: page.replace('{{currency}}', '{{@root.currency}}') },
  eta: {
    page: `<h1><%= it.title %></h1>
<table>
<% for (const row of it.rows) { %>
  <tr id="row-<%= row.id %>">
    <td><a href="/items/<%= row.slug %>"><%= row.name %></a></td>
    <td><%= row.maker.name %></td>
    <td><%= row.price %> <%= it.currency %></td>
    <td><% if (row.inStock) { %><%= row.count %> left<% } else { %>Sold out<% } %></td>
  </tr>
<% } %>
</table>
`,
  },
  hand({ title, rows, currency }) {
    let out = '<h1>' + escape(title) + '</h1>\n<table>\n'
    for (const row of rows) {
      out += '  <tr id="row-' + row.id + '">\n    <td><a href="/items/' + escape(row.slug) + '">'
      out += escape(row.name) + '</a></td>\n    <td>' + escape(row.maker.name) + '</td>\n    <td>'
      out += row.price + ' ' + escape(currency) + '</td>\n    <td>'
      out += (row.inStock ? row.count + ' left' : 'Sold out') + '</td>\n  </tr>\n'
    }
    return out + '</table>\n'
  },
}
