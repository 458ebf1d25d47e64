import type { TemplateError } from '../diagnostics/catalogue.ts'
import type { LinkedTemplate } from '../graph/template.ts'
import { findHazards } from '../markup/hazards.ts'
import { commentWarnings } from './comments.ts'
import { nameWarnings } from './names.ts'
import { partialWarnings } from './partials.ts'

/** What is valid Mustache, but hardly what its author meant. */
export function findWarnings(template: LinkedTemplate): TemplateError[] {
  return [
    ...findHazards(template),
    ...commentWarnings(template.tree),
    ...nameWarnings(template.tree),
    ...partialWarnings(template),
  ]
}
