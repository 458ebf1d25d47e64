import { describe, expect, test } from 'vitest'
import { useDomApp } from './app.js'

const open = useDomApp()

/** The changes that rendering `html` makes, such as `+LI` or `characterData`. */
function changesOf(html) {
  const observer = new MutationObserver(() => {})
  observer.observe(root, { subtree: true, childList: true, attributes: true, characterData: true })
  show(html)
  return observer
    .takeRecords()
    .flatMap(({ type, addedNodes, removedNodes }) =>
      type === 'childList'
        ? [...addedNodes, ...removedNodes].map(
            (node) => (addedNodes.length ? '+' : '-') + node.nodeName,
          )
        : type,
    )
}

const rows = (ids, row) => [...ids].map(row).join('')

describe('changes only what differs', () => {
  test('equal output touches nothing, whatever others have changed', async () => {
    const app = await open()
    await app.show('<p class="a">1</p>')
    await app.js("$('p').className = 'b'")
    expect(await app.js(changesOf, '<p class="a">1</p>')).toEqual([])
  })

  test('one text, one row, two rows', async () => {
    const app = await open()
    const list = (ids) => rows(ids, (id) => `<li id="${id}">${id}</li>\n`)
    await app.show(`<b>1</b>${list('abcdef')}`)
    expect(await app.js(changesOf, `<b>2</b>${list('abcdef')}`)).toEqual(['characterData'])
    expect(await app.js(changesOf, `<b>2</b>${list('bcdef')}`)).toEqual(['-LI', '-#text'])
    const moves = await app.js(changesOf, `<b>2</b>${list('fcdeb')}`)
    expect(moves.filter((change) => change === '+LI')).toHaveLength(2)
  })

  test("a script's attributes and children stay, and a root may lie in another", async () => {
    const app = await open()
    await app.show('<div title="1"><b>1</b></div><aside></aside>')
    await app.js(() => {
      $('div').hidden = true
      $('div').append('!')
      show('inner', $('aside'))
    })
    await app.show('<div title="2"><b>2</b></div><aside class="a"></aside>')
    expect(await app.js('root.innerHTML')).toBe(
      '<div title="2" hidden=""><b>2</b>!</div><aside class="a">inner</aside>',
    )
  })

  test('children that a script has replaced or dragged come right', async () => {
    const app = await open()
    const list = (ids, text) => `<p>${text}</p>${rows(ids, (id) => `<i id="${id}"></i>`)}`
    await app.show(list('abc', 1))
    await app.js("$('p').textContent = 'other'; $('#c').after($('#a'))")
    await app.show(list('bac', 2))
    expect(await app.js('root.innerHTML')).toBe(list('bac', 2))
    await app.js("root.textContent = 'Loading'")
    await app.show(list('bac', 2))
    expect(await app.js('root.innerHTML')).toBe(list('bac', 2))
  })
})

describe.each([false, true])('moving (without moveBefore: %s)', (withoutMoveBefore) => {
  const list = (ids) => rows(ids, (id) => `<p id="${id}"><input><span>text ${id}</span></p>`)

  test.each(['page', 'shadow root'])('keeps focus, caret and draft in a %s', async (place) => {
    const { page, js } = await open({ withoutMoveBefore })
    await js(`window.into = ${place === 'page' ? 'root' : "root.attachShadow({ mode: 'open' })"}`)
    const showInto = (html) => js((html) => show(html, window.into), html)
    await showInto(list('abcd'))
    await page.locator('#a input').pressSequentially('ad')
    await page.keyboard.press('ArrowLeft')
    await showInto(list('bcda'))
    await page.keyboard.type('b')
    await showInto(`<section>${list('a')}</section>${list('bcd')}`)
    await page.keyboard.type('c')
    expect(await page.inputValue('section input')).toBe('abcd')
  })

  test('keeps a scroll position', async () => {
    const app = await open({ withoutMoveBefore })
    const pane =
      '<div id="pane" style="height: 50px; overflow: auto"><p style="height: 500px"></div>'
    await app.show(pane + list('bc'))
    await app.js("$('#pane').scrollTop = 120")
    await app.show(list('bc') + pane)
    expect(await app.js("$('#pane').scrollTop")).toBe(120)
  })

  test('keeps selected text', async () => {
    const app = await open({ withoutMoveBefore })
    await app.show(list('abcd'))
    await app.js(() => {
      const text = $('#a span').firstChild
      getSelection().setBaseAndExtent(text, 1, text, 4)
    })
    await app.show(list('bcda'))
    await app.show(list('bcda').replace('text a', 'text z'))
    expect(await app.js('String(getSelection())')).toBe('ext')
  })

  test('a blur listener may render again', async () => {
    const app = await open({ withoutMoveBefore })
    await app.show(`${list('abc')}<b>editing</b>`)
    await app.page.focus('#a input')
    // Not every browser fires `blur` at removal, so have a custom element take the focus as well.
    await app.js(
      (html) => {
        $('#a input').onblur = () => show(html)
        customElements.define(
          'x-grab',
          class extends HTMLElement {
            connectedCallback() {
              $('#b input').focus()
            }
          },
        )
      },
      `${list('cb')}<b>saved</b>`,
    )
    await app.show(`<x-grab></x-grab>${list('bc')}<b>closing</b>`)
    expect(await app.js('root.innerHTML')).toBe(`${list('cb')}<b>saved</b>`)
  })
})

describe('state stays', () => {
  test('scroll, a frame and playing media, beside a new sibling and in a row that moves', async () => {
    const app = await open()
    const state = `<div class="pane" style="height: 50px; overflow: auto"><p style="height: 500px"></p></div>
      <div><iframe srcdoc="frame"></iframe></div><div><video muted></video></div>`
    const row = (before) => `<section id="a">${before}${state}</section>`
    await app.show(`${row('')}<hr><hr>`)
    await app.page.frameLocator('iframe').getByText('frame').waitFor()
    await app.js(async () => {
      const canvas = document.createElement('canvas')
      $('video').srcObject = canvas.captureStream()
      canvas.getContext('2d').fillRect(0, 0, 1, 1)
      await $('video').play()
      $('.pane').scrollTop = 120
      $('iframe').contentWindow.mark = 1
    })
    const read = "[$('.pane').scrollTop, $('iframe').contentWindow.mark, $('video').paused]"
    await app.show(`${row('<div>message</div>')}<hr><hr>`)
    expect(await app.js(read)).toEqual([120, 1, false])
    await app.show(`<hr><hr>${row('')}`)
    expect(await app.js(read)).toEqual([120, 1, false])
  })

  test('rows without an id are told apart by their text', async () => {
    const app = await open()
    const list = (names) => rows(names, (name) => `<p title="${name}">${name}<input></p>`)
    await app.show(list('bc'))
    await app.page.fill('[title=b] input', 'draft')
    for (const names of ['abc', 'acb', 'bac']) {
      await app.show(list(names))
      expect(await app.page.inputValue('[title=b] input')).toBe('draft')
    }
  })

  test('rows without an id stay in place when their text changes', async () => {
    const app = await open()
    const list = (numbers) => rows(numbers, (number) => `<p>${number}<input></p>`)
    await app.show(list('12'))
    await app.page.fill('p:last-child input', 'draft')
    await app.show(list('23'))
    expect(await app.page.inputValue('p:last-child input')).toBe('draft')
  })

  const defineCounter = () =>
    customElements.define(
      'x-counter',
      class extends HTMLElement {
        static observedAttributes = ['step']
        constructor() {
          super()
          window.log = [...(window.log ?? []), 'made']
        }
        connectedCallback() {
          this.setAttribute('role', 'button')
          this.innerHTML = '<b>own</b>'
        }
        attributeChangedCallback(_, __, step) {
          window.log.push(step)
        }
      },
    )

  test.each(['', '<x-counter step="1"></x-counter>'])(
    'a custom element is made once, and keeps what it has set up (served: %j)',
    async (served) => {
      const app = await open({ served })
      await app.js(defineCounter)
      await app.show('<x-counter step="1"></x-counter>')
      await app.show('<hr><x-counter step="2"></x-counter>')
      expect(await app.js('[log, root.innerHTML]')).toEqual([
        ['made', '1', '2'],
        '<hr><x-counter step="2" role="button"><b>own</b></x-counter>',
      ])
    },
  )
})

describe('roots', () => {
  test("adopts the server's HTML, with what the user did before the script ran", async () => {
    const html = (text) =>
      `<p>${text}</p><input value="a"><select><option>a<option>b</select><details><summary>s</summary></details>`
    const app = await open({ served: `\n${html('old')}<i>gone</i>` })
    await app.page.click('summary')
    await app.page.selectOption('select', 'b')
    await app.page.fill('input', 'draft')
    expect(await app.js(changesOf, html('new'))).toEqual(['characterData', '-#text', '-I'])
    const read = "[$('input').value, $('select').value, $('details').open]"
    expect(await app.js(read)).toEqual(['draft', 'b', true])
  })

  test.each([
    ['<table></table>', 'table', (n) => `<tr><td>${n}</td></tr>`.repeat(n)],
    ['<table><tbody></tbody></table>', 'tbody', (n) => `<tr><td>${n}</td></tr>`.repeat(n)],
    ['<table><tr></tr></table>', 'tr', (n) => `<td>${n}</td>`.repeat(n)],
    ['<select></select>', 'select', (n) => `<optgroup>${`<option>${n}`.repeat(n)}</optgroup>`],
    ['<svg></svg>', 'svg', (n) => `<use ${n > 1 ? 'xlink:href="#a" viewBox="0 0 1 1"' : ''}/>`],
    ['<svg><g></g></svg>', 'g', (n) => '<linearGradient/><a/>'.repeat(n)],
    ['<form><p></p></form>', 'p', (n) => `<form><input></form>${n}`],
  ])('works in %s', async (served, selector, html) => {
    const { js } = await open({ served })
    const isAsParsed = ([selector, outputs]) => {
      for (const html of outputs) show(html, $(selector))
      const rendered = $(selector).cloneNode(true)
      $(selector).innerHTML = outputs.at(-1)
      return rendered.isEqualNode($(selector))
    }
    expect(await js(isAsParsed, [selector, [html(1), html(2)]])).toBe(true)
  })

  test('a template may need no model, and a missing root is named', async () => {
    const { js } = await open()
    expect(await js(() => (render(root, fixed), root.innerHTML))).toBe('<p>fixed</p>')
    await expect(js(() => render($('#none'), fixed))).rejects.toThrow(
      'render takes an element or a shadow root, not null.',
    )
  })

  test('a template that throws leaves the page as it was, and the next render works', async () => {
    const app = await open()
    await app.show('<input>')
    await app.page.fill('input', 'draft')
    const failing = () => render(root, fixed, { note: () => JSON.parse('{') })
    await expect(app.js(failing)).rejects.toThrow('JSON')
    await app.show('<input><hr>')
    expect(await app.js("[root.innerHTML, $('input').value]")).toEqual(['<input><hr>', 'draft'])
  })
})

describe('unusual markup', () => {
  test("fields may be named after a form's members", async () => {
    const app = await open()
    const names = await app.js(() => {
      const all = []
      for (const name in document.createElement('form')) all.push(name)
      return all
    })
    const fields = rows(names, (name) => `<input name="${name}">`)
    const form = (n) => `<form id="f" class="c${n}">${fields}${'<hr>'.repeat(n)}</form>`
    const outputs = [
      `${form(1)}<p></p><p></p>`,
      `<p></p><p></p>${form(2)}`,
      `<div>${form(1)}</div>`,
      '<div></div>',
    ]
    const expected = outputs.map(() => true)
    const compare = (outputs) =>
      outputs.map((html) => {
        show(html)
        return root.innerHTML === html
      })
    expect(await app.js(compare, outputs)).toEqual(expected)
    await app.js("root.innerHTML = '<form></form>'")
    const inForm = (fields) => {
      const form = $('form')
      for (const html of [fields, `<hr>${fields}`]) show(html, form)
      return root.innerHTML
    }
    expect(await app.js(inForm, fields)).toBe(`<form><hr>${fields}</form>`)
  })

  test('as with innerHTML, a script does not run and noscript holds text', async () => {
    const app = await open({ served: '<script></script>' })
    for (const n of [1, 2])
      await app.show(`<script>window.ran = ${n}</script><noscript><img src="/${n}"></noscript>`)
    expect(await app.js("[window.ran, $('img')]")).toEqual([undefined, null])
  })

  test('Trusted Types need only the policy typed-mustache', async () => {
    const policy = "require-trusted-types-for 'script'; trusted-types typed-mustache"
    const app = await open({ policy, served: '<button></button>' })
    const html = (n) =>
      `<button onclick="window.clicked = ${n}"></button><iframe srcdoc="${n}"></iframe><template>${n}</template>`
    await app.show(html(1))
    await app.show(html(2))
    await app.page.click('button')
    expect(await app.js('[window.clicked, root.innerHTML]')).toEqual([2, html(2)])
  })
})
