import source from './planets.html?raw'
import { frameOf } from './src/site/frame.ts'
import { sun } from './src/solar-system.ts'

const { format } = new Intl.NumberFormat('en', { maximumFractionDigits: 0 })

export default {
  ...frameOf('Planets', {
    file: 'playground/planets.html',
    tag: '{{radius}}',
    typo: '{{raduis}}',
    source,
  }),
  planets: sun.satellites.map(({ id, kind, names, radius, period }) => ({
    id,
    kind,
    name: names.en,
    radius: format(radius),
    period: format(period),
  })),
}
