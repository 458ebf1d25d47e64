// All that generated modules import. The plugin links to this file by its path, so it is not an
// entry point of the package and may change with the compiler.

export { hotPage, hotPartial, pageChanged, partialChanged } from './development/hot.ts'
export { escapeHtml, escapeJson, escapeUrl, escapeWith, escapeXml } from './escaping/escapers.ts'
export { lambdaSection, lambdaTest, lambdaVariable } from './interpreter/lambdas.ts'
export { asPage, interpretPartial, orMissing, topLevel } from './interpreter/modules.ts'
export { readName } from './interpreter/read-name.ts'
export { interpretNodes } from './interpreter/steps.ts'
export { withMustacheJs } from './mustache-js/engine.ts'
export { assertSupported } from './mustache-js/supported.ts'
export { dynamicPartial, include } from './partials/inclusion.ts'
export { indentable } from './partials/indent.ts'
export { template } from './template.ts'
export { current, lookup, match, member } from './values/lookup.ts'
export { required, toText, unwrap } from './values/print.ts'
export { enter, isFalsy, next } from './values/sections.ts'
export { guardedKey, guardedRead, loopKey, renderKey } from './values/special-names.ts'
