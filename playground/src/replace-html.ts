/** Replaces what is in `root`, and gives the focus and the caret to the element with the same id. */
export function replaceHtml(root: Element, html: string): void {
  const before = document.activeElement
  root.innerHTML = html
  if (!before?.id) return

  const after = document.getElementById(before.id)
  after?.focus({ preventScroll: true })
  if (before instanceof HTMLInputElement && after instanceof HTMLInputElement) {
    const { selectionStart, selectionEnd, selectionDirection } = before
    after.setSelectionRange(selectionStart, selectionEnd, selectionDirection ?? undefined)
  }
}
