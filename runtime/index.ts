export { onUpdate } from './development/on-update.ts'
export type { TemplateError } from './errors.ts'
export { interpret, type InterpretOptions } from './interpreter/interpret.ts'
export { withContext, type Template } from './template.ts'
