const WAYS = ['a', 'b', 'c', 'd']
const MODEL = `{ title: string; ${WAYS.map((way) => `${way}?: { ${way}Key: 1 }[]`).join('; ')} }`

/** `depth` partials, each with `include(next, way, level)` four times, and then `last`. Ten make a million paths. */
function chain(depth, include, last = '{{titel}}') {
  const files = { [`p${depth}.mustache`]: last }
  for (let level = 0; level < depth; level++)
    files[`p${level}.mustache`] = WAYS.map((way) => include(`p${level + 1}`, way, level)).join('')
  return { model: MODEL, template: '{{>⟨name_unknown⟩p0}}', files, says: [`p${depth}.mustache:1:`] }
}

export default {
  'side by side': chain(10, (next) => `{{>${next}}}`),
  'inside sections': chain(10, (next, way) => `{{#${way}}}{{>${next}}}{{/${way}}}`),
  'through parents': chain(
    10,
    (next, way) => `{{#${way}}}{{<${next}}}{{$x}}{{${way}Key}}{{/x}}{{/${next}}}{{/${way}}}`,
    '{{titel}}{{$x}}{{/x}}',
  ),
  'with the typo in one of many arguments': {
    ...chain(
      4,
      (next, way, level) =>
        `{{<${next}}}{{$${way}${level}}}{{${way + level === 'b2' ? 'titel' : 'title'}}}{{/${way}${level}}}{{/${next}}}`,
      [0, 1, 2, 3]
        .flatMap((level) => WAYS.map((way) => `{{$${way}${level}}}{{/${way}${level}}}`))
        .join(''),
    ),
    says: ['p2.mustache:1:'],
  },
}
