export default {
  'replace the braces from there on': {
    template: '{{v}}{{=<% %>=}} <%v%> {{v}}',
    data: { v: 1 },
    expected: '1 1 {{v}}',
  },
  'can be changed back': {
    template: '{{=[ ]=}}[v][={{ }}=]{{v}}[v]',
    data: { v: 1 },
    expected: '11[v]',
  },
  'serve every kind of tag': {
    template: '{{=[ ]=}}[#v][&.][{.}][/v][^v]no[/v][!c][>p][<p][$b]B[/b][/p]',
    partials: { p: '({{$b}}b{{/b}})' },
    data: { v: '<' },
    expected: '<<(b)(B)',
  },
  'may be the same on both sides': {
    template: '{{=| |=}}|v||#v|!|/v|',
    data: { v: 1 },
    expected: '1!',
  },
  'may be a sigil': { template: '{{=$ $=}}$v$ $#v$!$/v$', data: { v: 1 }, expected: '1 !' },
  'may be special in a regular expression': {
    template: '{{=(.* \\+)=}}(.*v\\+)',
    data: { v: 1 },
    expected: '1',
  },
  'may contain the old ones': {
    template: '{{={{{ }}}=}}{{{v}}}{{v}}',
    data: { v: '<' },
    expected: '&lt;{{v}}',
  },
  'may be padded': { template: '{{= [ ] =}}[v]', data: { v: 1 }, expected: '1' },
  'outlast the section that sets them': {
    template: '{{#none}}{{=[ ]=}}[/none][v]',
    data: { v: 1 },
    expected: '1',
  },
  'pass neither into a partial nor out of it': {
    template: '{{=[ ]=}}[>p] [v]',
    partials: { p: '[v]{{v}}{{=< >=}}<v>' },
    data: { v: 1 },
    expected: '[v]11 1',
  },
  'take their line with them when they stand alone': {
    template: 'a\n  {{=[ ]=}}\nb [=< >=]\n<={{ }}=>',
    expected: 'a\nb \n',
  },
}
