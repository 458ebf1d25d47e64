export default {
  'print nothing, and keep the blanks around them': { template: 'a {{! b }} c', expected: 'a  c' },
  'may be empty': { template: 'a{{!}}b', expected: 'ab' },
  'may hold lines and opening delimiters': { template: 'a{{! {{#b\n{{c }}d', expected: 'ad' },
  'are no names': { template: '{{!a}}', data: { '!a': 1, a: 2 }, expected: '' },
  'take their line with them when they stand alone': {
    template: ' {{! first }}\na\n\t{{!\n  several\n}} \nb\n  {{! last }}',
    expected: 'a\nb\n',
  },
  'may start with an @word that is no directive': {
    template: '{{! @todo @strict }}[{{none}}]',
    expected: '[]',
  },
  'cannot end a comment in generated code': { template: '{{! */ // }}a', expected: 'a' },
}
