import { escapeByContext } from '../../runtime/markup/contextual/escape.ts'
import { isTemplateError, type TemplateError } from '../diagnostics/catalogue.ts'
import { mayAskForContextual } from '../graph/reach.ts'
import type { LinkedTemplate } from '../graph/template.ts'
import { oncePerUse, usesAmong } from './uses.ts'

/**
 * The errors with which contextual escaping would fail a build, for a host that builds nothing. Pass all of
 * a project's templates, because a partial is judged at the places where they include it.
 */
export function findPlaceErrors(templates: readonly LinkedTemplate[]): TemplateError[] {
  const fragments = templates.flatMap(({ exports }) => [...exports.values()])
  const errors = [...usesAmong([...templates, ...fragments])].flatMap((use) => errorIn(use) ?? [])
  return [...new Map(errors.map((error) => [error.message, error])).values()]
}

const errorIn = oncePerUse(({ vertex, placement }): TemplateError | undefined => {
  if (!('tree' in vertex) || vertex.error) return undefined
  try {
    if (placement.contextual || mayAskForContextual(vertex)) escapeByContext(vertex, placement)
    return undefined
  } catch (error) {
    if (!isTemplateError(error)) throw error
    return error
  }
})
