const range = (from, to) =>
  String.fromCodePoint(...Array.from({ length: to - from + 1 }, (_, n) => from + n))

/** Lines that mean something to JavaScript, or to a bundler that searches code as text. */
const TEXTS = {
  'vertical tabs, which mark line starts in compiled partials': '\va\v\vb\v',
  quotes: `' " \` \\' \\ \\\\ \\n \\u{zz} \\1 \${a} $& \\`,
  comments: '/* a */ // b */ /* @__PURE__ */ <!-- c --> /*! d */',
  'control characters': range(0, 9) + range(11, 0xff),
  'invisible and astral characters': 'a\u2028\u2029\ufeff\u200b\u202e\ufffd\uffff😀\u{10ffff}',
  'script tags': '<script>a</script></SCRIPT ><!--<script>',
  imports: "import a from './a.js'; import('./b.js'); require('c'); export default 1",
  'import.meta':
    "import.meta.env.MODE import.meta.hot import.meta.glob('./*.js') import.meta.ROLLUP_FILE_URL_a",
  'asset and worker URLs': "new Worker(new URL('./entry.js', import.meta.url))",
  'process.env': 'process.env.NODE_ENV globalThis.process.env.NODE_ENV',
  'source map comments': '//# sourceMappingURL=a.map /*# sourceURL=b */',
  'words between underscores': '__dirname __DEV__',
  "Vite's own markers": '__VITE_IS_MODERN__ __VITE_PRELOAD__ __VITE_ASSET__abc__ VITE-',
}

// Text reaches generated code in three ways: as a page's literal, in a partial's table of indentable
// lines, and as the source that a lambda is given.
export default Object.fromEntries(
  Object.entries(TEXTS).map(([name, text]) => [
    name,
    {
      template: `{{! @lambdas raw }}${text}\n {{>p}}\n{{#raw}}${text}{{/raw}}`,
      partials: { p: `${text}\n${text}\n` },
      data: { raw: () => (source) => source },
      expected: `${text}\n ${text}\n ${text}\n${text}`,
    },
  ]),
)
