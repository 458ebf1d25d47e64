export default {
  'any turns the check off': { model: 'any', template: '{{a.b}}{{#c}}{{@key}}{{/c}}' },
  'a type from a component cannot be resolved': {
    model: "import(⟨TS2307⟩'./gone.vue').Props",
    template: '{{a}}',
  },
  'nor can a key with such a type': {
    model: "{ user: import(⟨TS2307⟩'./gone.svelte').User }",
    template: '{{user.a}}',
  },
}
