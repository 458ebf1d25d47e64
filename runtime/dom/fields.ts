// Once the user has changed a field, its attributes no longer decide what it shows. These functions set
// what it shows, where the template's own value has changed.

import { findAll, read } from './nodes.ts'
import { groupBy } from './pair.ts'
import type { Rendered } from './rendered.ts'

type Field = HTMLInputElement

/** Call this before an element is patched, and call the result when the whole render is in place. */
export function followField(old: Rendered, next: Node, radios: Field[]): (() => void) | undefined {
  const tag = read(next, 'localName')
  if (tag === 'select') return followSelect(old, next as HTMLSelectElement)
  if (tag !== 'input' && tag !== 'textarea') return undefined

  const [live, source, wanted] = [old.link.live, old.source, next] as [Field, Field, Field]
  // An untouched field follows other attributes too: a new `max` moves a slider.
  const isUntouched = live.value === (old.isAdopted ? valueAfterReset(source) : source.value)
  return () => {
    if (isUntouched || source.defaultValue !== wanted.defaultValue) setValue(live, wanted.value)
    if (source.defaultChecked === wanted.defaultChecked) return
    live.checked = wanted.defaultChecked
    if (live.type === 'radio' && live.name) radios.push(live)
  }
}

/** A copy of a field in the page comes with what the user has typed. */
function valueAfterReset(field: Field): string {
  const form = field.ownerDocument.createElement('form')
  const copy = form.appendChild(field.cloneNode(true) as Field)
  HTMLFormElement.prototype.reset.call(form)
  return copy.value
}

/** A group of radio buttons has one value. Where that has changed, the user's choice goes too. */
export function resetRadioGroups(root: Node, changed: Field[]): void {
  if (!changed.length) return
  const byName = groupBy(changed, (radio) => radio.name)
  for (const radio of findAll<Field>(root, '[type=radio]'))
    if (byName.get(radio.name)?.some(({ form }) => form === radio.form))
      radio.checked = radio.defaultChecked
}

function followSelect({ source, link }: Rendered, next: HTMLSelectElement): () => void {
  const live = link.live as HTMLSelectElement
  const differ = (other: Node, selector: string): boolean =>
    valuesOf(source, selector) !== valuesOf(other, selector)
  const isUsers = !differ(next, '[selected]') && differ(live, ':checked')
  const chosen = new Set(findAll(live, ':checked'))

  // Adding, moving and removing options makes a `select` choose anew, so set every option.
  return () => {
    const options = findAll<HTMLOptionElement>(live, 'option')
    const defaults = findAll<HTMLOptionElement>(next, 'option')
    const keeps = isUsers && (live.multiple || options.some((option) => chosen.has(option)))
    options.forEach((option, index) => {
      const selected = keeps ? chosen.has(option) : !!defaults[index]?.selected
      if (option.selected !== selected) option.selected = selected
    })
  }
}

const valuesOf = (select: Node, selector: string): string =>
  JSON.stringify(findAll<HTMLOptionElement>(select, selector).map(({ value }) => value))

/** The field in which an input method is composing text, and what to do when it has finished. */
let composing: { field: unknown; finish?: () => void } | undefined

export function trackComposition(event: Event): void {
  const ended = composing
  composing = event.type === 'compositionstart' ? { field: event.composedPath()[0] } : undefined
  if (!composing) ended?.finish?.()
}

function setValue(field: Field, value: string): void {
  const { value: shown, selectionStart, selectionEnd, selectionDirection } = field
  if (composing?.field === field) {
    // A new value would cut the composition short.
    composing.finish = () => field.value === shown && setValue(field, value)
  } else if (shown !== value) {
    field.value = value
    // Keep the caret's distance from the end, which is right when the model reformats what was typed.
    const shifted = (offset: number | null): number =>
      Math.max(0, offset! + value.length - shown.length)
    if (selectionStart !== null && field.matches(':focus'))
      field.setSelectionRange(shifted(selectionStart), shifted(selectionEnd), selectionDirection!)
  }
}
