// What the user has typed, ticked, chosen or opened stays, until the template's own value for it changes.

import { describe, expect, test } from 'vitest'
import { useDomApp } from './app.js'

const open = useDomApp()

const FOCUSED = '(({ value, selectionStart }) => [value, selectionStart])(document.activeElement)'

/** A search box that renders at each key, with the query or its upper case. */
async function openSearch({ upper } = {}) {
  const app = await open()
  await app.js((upper) => {
    root.oninput = ({ target: { name, value } }) =>
      name && render(root, search, { q: upper ? value.toUpperCase() : value })
    render(root, search, { q: '' })
  }, upper)
  await app.page.focus('input')
  return app
}

describe('text', () => {
  test.each([
    [false, 'abcd'],
    [true, 'ABCD'],
  ])('typing in the middle keeps the caret (upper case: %s)', async (upper, text) => {
    const { page, js } = await openSearch({ upper })
    await page.keyboard.type('ad')
    await page.keyboard.press('ArrowLeft')
    await page.keyboard.type('bc')
    expect(await js(FOCUSED)).toEqual([text, 3])
    expect(await page.textContent('div')).toBe(`Results for ${text}`)
  })

  test.each([
    [false, 'aかx'],
    [true, 'AかX'],
  ])('an input method finishes its composition (upper case: %s)', async (upper, text) => {
    const { page, js } = await openSearch({ upper })
    const session = await page.context().newCDPSession(page)
    await page.keyboard.type('a')
    for (const step of ['k', 'か', 'かx']) {
      const at = { selectionStart: step.length, selectionEnd: step.length }
      await session.send('Input.imeSetComposition', { text: step, ...at })
    }
    await session.send('Input.insertText', { text: 'かx' })
    expect(await js(FOCUSED)).toEqual([text, 3])
  })

  test('a draft in another field stays', async () => {
    const { page } = await openSearch()
    await page.fill('textarea', 'draft')
    await page.fill('input', 'owls')
    expect(await page.inputValue('textarea')).toBe('draft')
  })

  test.each([
    ['input', (text) => `<input value="${text}">`],
    ['input', (text) => (text ? `<input value="${text}">` : '<input>')],
    ['textarea', (text) => `<textarea>${text}</textarea>`],
  ])('the model clears or replaces a draft in a focused %s', async (tag, field) => {
    const { page, show } = await open()
    await show(field('a'))
    await page.fill(tag, 'draft')
    await show(`${field('a')}<hr>`)
    expect(await page.inputValue(tag)).toBe('draft')
    await show(field(''))
    expect(await page.inputValue(tag)).toBe('')
    await page.fill(tag, 'draft')
    await show(field('b'))
    expect(await page.inputValue(tag)).toBe('b')
  })

  test.each([
    ['number', '-1.05'],
    ['email', 'a@b.c'],
  ])('a field of type %s can be typed in while it echoes', async (type, text) => {
    const { page, js } = await open()
    await js((type) => {
      const echo = (value) => window.show(`<input type="${type}" value="${value}">`)
      root.oninput = ({ target }) => echo(target.value)
      echo('')
    }, type)
    await page.locator('input').pressSequentially(text)
    expect(await page.inputValue('input')).toBe(text)
  })

  test('a draft survives showing a password, and never lands in another field', async () => {
    const { page, show } = await open()
    await show('<input name="secret" type="password">')
    await page.fill('input', 'draft')
    await show('<input name="secret" type="text">')
    expect(await page.inputValue('input')).toBe('draft')
    await show('<input name="city" type="text">')
    expect(await page.inputValue('input')).toBe('')
  })

  test('typing in the last row may add an empty row', async () => {
    const { page, show, js } = await open()
    const rows = (...values) => values.map((value) => `<p><input value="${value}"></p>`).join('')
    await show(rows('a', ''))
    await page.fill('p:last-child input', 'b')
    await show(rows('a', 'b', ''))
    expect(await js(FOCUSED)).toEqual(['b', 1])
  })

  test('a chosen file stays', async () => {
    const { page, show, js } = await open()
    await show('<input type="file">')
    await page.setInputFiles('input', { name: 'a', mimeType: 'text/plain', buffer: Buffer.of(1) })
    await show('<input type="file" class="ready">')
    expect(await js("$('input').files.length")).toBe(1)
  })

  test('contenteditable keeps a draft, follows an echo, and takes a new value', async () => {
    const { page, show, js } = await open()
    await show('<div contenteditable></div>')
    await page.locator('div').pressSequentially('ad')
    await show('<div contenteditable class="dirty"></div>')
    expect(await page.innerHTML('div')).toBe('ad')
    await js(() => {
      root.oninput = ({ target }) => window.show(`<div contenteditable>${target.innerHTML}</div>`)
    })
    await page.keyboard.press('ArrowLeft')
    await page.keyboard.type('bc\ne')
    expect(await page.innerText('[contenteditable]')).toBe('abc\ned')
    await show('<div contenteditable>new</div>')
    expect(await page.innerHTML('div')).toBe('new')
  })
})

describe('choices', () => {
  const CHECKED = "[...root.querySelectorAll(':checked')].map(({ value }) => value).join('')"
  /** An element for each letter. A capital is the template's choice. */
  const each = (letters, element) =>
    [...letters].map((one) => element(one.toLowerCase(), one < 'a')).join('')
  const select = (letters, more = '') =>
    `<select ${more}>${each(letters, (value, on) => `<option ${on ? 'selected' : ''}>${value}`)}</select>`
  const inputs = (type, letters) =>
    each(
      letters,
      (value, on) => `<input type=${type} name=n value=${value} ${on ? 'checked' : ''}>`,
    )

  async function expectSteps({ show, js }, steps) {
    for (const [html, checked] of steps) {
      await show(html)
      expect(await js(CHECKED), html).toBe(checked)
    }
  }

  test.each([false, true])('select (without moveBefore: %s)', async (withoutMoveBefore) => {
    const app = await open({ withoutMoveBefore })
    await app.show(select('Abc'))
    await app.page.selectOption('select', 'c')
    await expectSteps(app, [
      [select('xAbc'), 'c'],
      [select('cxAb'), 'c'],
      [select('cxaB'), 'b'],
      [select('cxab'), 'c'],
    ])
  })

  test("a select that loses the user's option goes back to the template's", async () => {
    const app = await open()
    await app.show(select('aBc'))
    await app.page.selectOption('select', 'c')
    await expectSteps(app, [[select('aBd'), 'b']])
  })

  test('select multiple', async () => {
    const app = await open()
    await app.show(select('Abc', 'multiple'))
    await app.page.selectOption('select', ['b', 'c'])
    await expectSteps(app, [
      [select('xAbc', 'multiple'), 'bc'],
      [select('XAbc', 'multiple'), 'xa'],
    ])
  })

  test('checkboxes', async () => {
    const app = await open()
    await app.show(inputs('checkbox', 'Abc'))
    await app.page.uncheck('[value=a]')
    await app.page.check('[value=b]')
    await expectSteps(app, [
      [inputs('checkbox', 'xAbc'), 'b'],
      [inputs('checkbox', 'xaBC'), 'bc'],
      [inputs('checkbox', 'Abc'), 'a'],
    ])
  })

  test('a radio group has one value, and is apart from that of another form', async () => {
    const app = await open()
    const forms = (letters) =>
      `<form>${inputs('radio', letters)}</form><form>${inputs('radio', 'Yz')}</form>`
    await app.show(forms('Abc'))
    await app.page.check('[value=b]')
    await app.page.check('[value=z]')
    await expectSteps(app, [
      [forms('xAbc'), 'bz'],
      [forms('xabC'), 'cz'],
    ])
    await app.page.check('[value=b]')
    await expectSteps(app, [[forms('xabc'), 'z']])
  })
})

describe('what is open', () => {
  test('details', async () => {
    const { page, show, js } = await open()
    const details = (more, text) => `<details ${more}><summary>s</summary>${text}</details>`
    await show(details('', 1))
    await page.click('summary')
    await show(details('class="a"', 2))
    expect(await js("$('details').open")).toBe(true)
    await show(details('open', 3))
    await page.click('summary')
    await show(details('open', 4))
    expect(await js("$('details').open")).toBe(false)
    await show(details('', 5))
    await show(details('open', 5))
    expect(await js("$('details').open")).toBe(true)
  })

  test('a modal dialog stays modal, and the template can close it', async () => {
    const { show, js } = await open()
    await show('<dialog>1</dialog>')
    await js(() => $('dialog').showModal())
    await show('<p></p><dialog class="a">2</dialog>')
    await show('<p></p><dialog open>3</dialog>')
    expect(await js("$('dialog').matches(':modal')")).toBe(true)
    await show('<p></p><dialog>3</dialog>')
    expect(await js("$('dialog').matches(':modal, [open]')")).toBe(false)
  })
})
