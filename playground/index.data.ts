import { frameOf } from './src/site/frame.ts'

export default frameOf('Orrery', {
  file: 'playground/src/orrery/card.mustache',
  tag: '{{name}}',
  typo: '{{nmae}}',
})
