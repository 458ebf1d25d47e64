// All that generated modules import. The plugin links to this file by its path, so it is not an
// entry point of the package and may change with the compiler.

export { hotPage, hotPartial, pageChanged, partialChanged } from './development/hot.ts'
export { escapeHtml, escapeJson, escapeUrl, escapeWith, escapeXml } from './escaping/escapers.ts'
export {
  nonEmpty,
  oneWord,
  safeAttribute,
  safeCss,
  safeElement,
  safeSrcset,
  safeUrl,
  safeUrlValues,
  safeUrlWords,
} from './escaping/filters.ts'
export {
  fastEnter,
  fastEscape,
  fastLookup,
  fastMember,
  fastNext,
  fastText,
  fastVariable,
} from './fast-paths.ts'
export { lambdaSection, lambdaTest, lambdaVariable } from './interpreter/lambdas.ts'
export { interpretText, orMissing } from './interpreter/modules.ts'
export { interpretNodes } from './interpreter/plan.ts'
export { readName } from './interpreter/read-name.ts'
export { withMustacheJs } from './mustache-js/engine.ts'
export { assertSupported } from './mustache-js/supported.ts'
export { block, findArgument } from './partials/blocks.ts'
export { dynamicPartial, include, includePlain, inside } from './partials/inclusion.ts'
export { lines } from './partials/lines.ts'
export { withEscape } from './partials/own-escape.ts'
export { trace } from './partials/recursion.ts'
export { textTable } from './partials/text-table.ts'
export { encodable } from './streaming/encoded.ts'
export { interpretWritable } from './streaming/interpret.ts'
export { lazily } from './streaming/lazy-list.ts'
export { print, writable, writeWith } from './streaming/sink.ts'
export { fragmentParser } from './syntax/fragments.ts'
export { htmlTemplate, template, writableTemplate } from './template.ts'
export { entryKey, readEntries } from './values/entries.ts'
export { guardedKey, guardedRead } from './values/guarded-keys.ts'
export { bind, current, lookup, match, member } from './values/lookup.ts'
export { required, toText, unwrap } from './values/print.ts'
export { enter, isFalsy, next, section } from './values/sections.ts'
export { loopKey, renderKey } from './values/special-names.ts'
export { transform } from './values/transform.ts'
