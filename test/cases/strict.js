const options = { strict: true }

export default {
  'a missing value is an error at its tag': {
    template: 'a\n  {{user.name}}',
    options,
    data: { user: {} },
    error:
      'page.mustache:2:3  value_missing: "user.name" is missing or null. Pass it, or guard it with a section.',
  },
  'so is null, in a triple tag too': {
    template: '{{! @strict }}{{{v}}}',
    data: { v: null },
    error: 'page.mustache:1:15  value_missing: "v"',
  },
  'other falsy values print': {
    template: '{{#xs}}[{{.}}]{{/xs}}',
    options,
    data: { xs: [0, '', false] },
    expected: '[0][][false]',
  },
  'sections may test what is missing': {
    template: '{{#v}}{{v}}{{/v}}{{^v.w}}none{{/v.w}}',
    options,
    expected: 'none',
  },
  'an error in a partial names the partial': {
    template: '{{>p}}',
    partials: { p: '\n {{v}}' },
    options,
    error: 'p.mustache:2:2  value_missing',
  },
  'an error in an argument names the file that has the argument': {
    template: '{{<p}}{{$b}}{{v}}{{/b}}{{/p}}',
    partials: { p: '{{$b}}{{/b}}' },
    options,
    error: 'page.mustache:1:13  value_missing',
  },
  "an error in a lambda's result names the lambda's tag": {
    template: '{{! @lambdas fn }}\n {{fn}}',
    options,
    data: { fn: () => '\n\n{{v}}' },
    error: 'page.mustache:2:2  value_missing: "v"',
  },
  'the directive holds for its own file only': {
    template: '{{! @strict }}[{{>p}}]',
    partials: { p: '{{v}}' },
    expected: '[]',
  },
  'a file can opt out': { template: '{{! @strict false }}[{{v}}]', options, expected: '[]' },
}
