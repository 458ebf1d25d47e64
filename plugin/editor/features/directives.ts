/** What completion and hover say of each directive. docs/options.md has the rules. */
export const DIRECTIVES: Readonly<Record<string, string>> = {
  model: "Gives the type of the model, such as `import('./model').Team`.",
  escape: 'Chooses how values are escaped: by a name, or with a module.',
  formatter: 'Names a module that turns each printed value into text.',
  strict: 'Makes it an error to print a missing or null value.',
  transforms: "Declares the names whose functions get their section's rendered text.",
  lambdas: 'Declares the names whose functions are Mustache lambdas.',
  dynamicPartials: 'Gives globs of the files that `{{>*name}}` may name.',
  fragments: 'Exports sections or blocks as templates of their own.',
  safe: 'Vouches for the values on this line and the next.',
  literalKeys: 'Says that names such as `size[0]` are keys of the data.',
  minify: 'With `false`, keeps the `minify` option away from this file and all that it includes.',
  assets: 'With `false`, keeps the `assets` option away from this file.',
}

/** The words that may follow a directive. */
export const DIRECTIVE_WORDS: Readonly<Record<string, readonly string[]>> = {
  escape: ['html', 'contextual', 'json', 'xml', 'url', 'none'],
  strict: ['true', 'false'],
  minify: ['false'],
  assets: ['false'],
}
