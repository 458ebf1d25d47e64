const WIDTH = 640
const LABELS = 130
const ROW = 28
const TOP = 44

/** A bar chart as SVG. `bars` is a list of `[label, ratio]`, and the labels in `ours` stand out. */
export function barChart(title, bars, ours) {
  const scale = (WIDTH - LABELS - 70) / Math.max(...bars.map(([, ratio]) => ratio))
  const rows = bars
    .toSorted((a, b) => a[1] - b[1])
    .map(([label, ratio], index) => {
      const y = TOP + index * ROW
      const width = Math.round(ratio * scale)
      return `<text x="${LABELS - 10}" y="${y + 15}" text-anchor="end">${label}</text>
<rect x="${LABELS}" y="${y}" width="${width}" height="20" rx="3" fill="${ours.includes(label) ? '#6d4aff' : '#b4bac4'}"/>
<text x="${LABELS + width + 8}" y="${y + 15}">${ratio.toFixed(2)}x</text>`
    })
  const height = TOP + bars.length * ROW + 10
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" font-family="system-ui, sans-serif" font-size="14" fill="#1f2328">
<rect width="100%" height="100%" rx="6" fill="#fff"/>
<text x="16" y="26" font-weight="600">${title}</text>
${rows.join('\n')}
</svg>
`
}
