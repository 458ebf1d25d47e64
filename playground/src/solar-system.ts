import type { Language } from './orrery/translations.ts'

export interface Body {
  id: string
  kind: 'star' | 'planet' | 'moon'
  names: Record<Language, string>
  /** The mean radius, in kilometres. */
  radius: number
  satellites: Satellite[]
}

export interface Satellite extends Body {
  /** The time of one orbit, in days. */
  period: number
}

type Facts = [english: string, german: string, radius: number, period: number]

function moon(...[en, de, radius, period]: Facts): Satellite {
  return { id: en.toLowerCase(), kind: 'moon', names: { en, de }, radius, period, satellites: [] }
}

function planet(facts: Facts, ...satellites: Satellite[]): Satellite {
  return { ...moon(...facts), kind: 'planet', satellites }
}

export const DAYS_IN_YEAR = 365.256

export const sun: Body = {
  id: 'sun',
  kind: 'star',
  names: { en: 'Sun', de: 'Sonne' },
  radius: 695_700,
  satellites: [
    planet(['Mercury', 'Merkur', 2440, 87.969]),
    planet(['Venus', 'Venus', 6052, 224.701]),
    planet(['Earth', 'Erde', 6371, DAYS_IN_YEAR], moon('Moon', 'Mond', 1737, 27.322)),
    planet(['Mars', 'Mars', 3390, 686.98]),
    planet(['Jupiter', 'Jupiter', 69_911, 4332.59], moon('Ganymede', 'Ganymed', 2634, 7.155)),
    planet(['Saturn', 'Saturn', 58_232, 10_759], moon('Titan', 'Titan', 2575, 15.945)),
    planet(['Uranus', 'Uranus', 25_362, 30_687]),
    planet(['Neptune', 'Neptun', 24_622, 60_190], moon('Triton', 'Triton', 1353, 5.877)),
  ],
}
