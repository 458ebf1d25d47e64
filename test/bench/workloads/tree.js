import { escape } from './escape.js'
import { words } from './words.js'

function grow(depth, seed) {
  const children = depth ? [1, 2, 3].map((branch) => grow(depth - 1, seed * 3 + branch)) : []
  return { name: words(seed, 2), size: seed * 11, isFolder: depth > 0, children }
}

/** A partial that includes itself, over 364 nodes on six levels. */
export const tree = {
  data: { root: grow(5, 1) },
  templates: {
    page: '<ul>{{#root}}{{>node}}{{/root}}</ul>\n',
    node: '<li>{{name}} <small>{{size}}</small>{{#isFolder}}<ul>{{#children}}{{>node}}{{/children}}</ul>{{/isFolder}}</li>',
  },
  eta: {
    page: `<ul><%~ include('@node', it.root) %></ul>\n`,
    node: `<li><%= it.name %> <small><%= it.size %></small><% if (it.isFolder) { %><ul><% for (const child of it.children) { %><%~ include('@node', child) %><% } %></ul><% } %></li>`,
  },
  hand: ({ root }) => '<ul>' + node(root) + '</ul>\n',
}

function node({ name, size, isFolder, children }) {
  let out = '<li>' + escape(name) + ' <small>' + size + '</small>'
  if (isFolder) {
    out += '<ul>'
    for (const child of children) out += node(child)
    out += '</ul>'
  }
  return out + '</li>'
}
