import { escapeByContext } from '../../runtime/markup/contextual/escape.ts'
import { isTemplateError, type TemplateError } from '../diagnostics/catalogue.ts'
import { mayAskForContextual } from '../graph/reach.ts'
import type { LinkedTemplate } from '../graph/template.ts'
import { usesAmong } from './uses.ts'

/**
 * The errors with which contextual escaping would fail a build, for a host that builds nothing. Pass all of
 * a project's templates, because a partial is judged at the places where they include it.
 */
export function findPlaceErrors(templates: readonly LinkedTemplate[]): TemplateError[] {
  const fragments = templates.flatMap(({ exports }) => [...exports.values()])
  const errors = new Map<string, TemplateError>()
  for (const { vertex, placement } of usesAmong([...templates, ...fragments])) {
    if (!('tree' in vertex) || vertex.error) continue
    try {
      if (placement.contextual || mayAskForContextual(vertex)) escapeByContext(vertex, placement)
    } catch (error) {
      if (!isTemplateError(error)) throw error
      errors.set(error.message, error)
    }
  }
  return [...errors.values()]
}
