import fs from 'node:fs'
import path from 'node:path'
import { testData } from '../../support/test-data.js'
import { escape } from './escape.js'

const folder = testData('stocks')

/** The page that JStachio's benchmark uses. It is read from the test data, when that is there. */
export const stocks = folder && load()

function load() {
  const page = fs.readFileSync(path.join(folder, 'stocks.mustache'), 'utf8')
  const data = JSON.parse(fs.readFileSync(path.join(folder, 'stocks.json'), 'utf8'))
  const eta = page
    .replace('{{#items}}', '<% for (const item of it.items) { %>')
    .replace('{{#value}}', '<% { const { value } = item %>')
    .replace(/{{\/\w+}}/g, '<% } %>')
    .replace(/{{{(\w+)}}}/g, '<%~ item.$1 %>')
    .replace('{{index}}', '<%= item.index %>')
    .replace(/{{(\w+)}}/g, '<%= value.$1 %>')

  // The hand-written function takes its static text from the page, cut at each tag that prints.
  const [head, row, tail] = page
    .replace(/^\s*{{[#/]value}}\r?\n/gm, '')
    .split(/^[ \t]*{{[#/]items}}\r?\n/m)
  const [a, b, c, d, e, f, g, h, i, j, k, l] = row.split(/{{+\w+}}+/)
  function hand({ items }) {
    let out = head
    for (const { rowClass, index, negativeClass, value } of items) {
      out += a + rowClass + b + index + c + escape(value.symbol) + d + escape(value.symbol)
      out += e + escape(value.url) + f + escape(value.name) + g + value.price
      out += h + negativeClass + i + value.change + j + negativeClass + k + value.ratio + l
    }
    return out + tail
  }
  const handlebars = { page: page.replaceAll('negativeClass', '../negativeClass') }
  return { data, templates: { page }, handlebars, eta: { page: eta }, hand }
}
