/** Prints rows as a Markdown table, ready for docs/performance.md. */
export function printTable(title, header, rows) {
  const cells = [header, ...rows].map((row) => row.map(String))
  const widths = header.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)))
  const rule = widths.map((width, column) => (column ? ':' : '-').padStart(width, '-'))
  const pad = (cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[0]))
  const lines = cells.toSpliced(1, 0, rule).map((row) => `| ${row.map(pad).join(' | ')} |`)
  console.log(`\n${title}\n\n${lines.join('\n')}`)
}

export const times = (ratio) => `${ratio.toFixed(2)}x`

export const plusOrMinus = (share) => `±${(share * 100).toFixed(1)}%`
