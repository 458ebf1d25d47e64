import source from './moons.html?raw'
import { frameOf } from './src/site/frame.ts'
import { sun } from './src/solar-system.ts'

export default {
  ...frameOf('Moons', {
    file: 'playground/moons.html',
    tag: '{{period}}',
    typo: '{{peroid}}',
    source,
  }),
  moons: sun.satellites.flatMap((planet) =>
    planet.satellites.map(({ id, kind, names, period }) => ({
      id,
      kind,
      name: names.en,
      period: period.toFixed(1),
      planet: { id: planet.id, name: planet.names.en },
    })),
  ),
}
