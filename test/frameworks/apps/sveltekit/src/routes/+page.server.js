import footer from '../../templates/footer.mustache'

export const load = () => ({ footer: footer({ name: '<server>' }) })
