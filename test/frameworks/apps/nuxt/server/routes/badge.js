import badge from '../badge.mustache'

export default () => badge({ name: '<route>' })
