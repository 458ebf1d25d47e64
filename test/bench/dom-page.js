// The part of the `dom` benchmark that runs in Chromium.

const rowsOf = (count) =>
  Array.from({ length: count }, (_, id) => ({ id, label: `Row ${id} of the table` }))
const edit = (rows, isEdited) =>
  rows.map((row) => (isEdited(row.id) ? { ...row, label: `${row.label}!` } : row))

/** The rows before and after each operation. */
export const OPERATIONS = {
  create: (rows) => [[], rows],
  'change one': (rows) => [rows, edit(rows, (id) => id === rows.length / 2)],
  'change every tenth': (rows) => [rows, edit(rows, (id) => id % 10 === 0)],
  'swap two': (rows) => [rows, rows.with(1, rows.at(-2)).with(-2, rows[1])],
  clear: (rows) => [rows, []],
}

/** The milliseconds that `show(root, model)` takes for an operation, with the layout that follows. */
export async function timeOperation(show, operation, count) {
  const [before, after] = OPERATIONS[operation](rowsOf(count))
  const root = document.body.appendChild(document.createElement('div'))
  const showAndLayOut = (rows) => (show(root, { rows }), root.offsetHeight)
  showAndLayOut(before)
  // Let the paint and the garbage of the set-up pass before the clock starts.
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))
  window.gc()

  const start = performance.now()
  showAndLayOut(after)
  const time = performance.now() - start

  const shown = Array.from(root.querySelectorAll('tr'), (row) => row.id + row.cells[1].textContent)
  if (String(shown) !== String(after.map(({ id, label }) => `row-${id}${label}`)))
    throw new Error(`The rows are wrong after "${operation}".`)
  root.remove()
  return time
}
