import type { TemplateError } from '../diagnostics/catalogue.ts'
import type { LinkedTemplate } from '../graph/template.ts'
import { assetWarnings } from '../markup/assets.ts'
import { findAllHazards } from '../markup/hazards.ts'
import { commentWarnings } from './comments.ts'
import { globWarnings } from './globs.ts'
import { nameWarnings, relativeNameWarnings } from './names.ts'
import { partialWarnings } from './partials.ts'
import { surroundingsAmong, type Surroundings } from './surroundings.ts'

/** What is valid Mustache, but hardly what its author meant. The hazards of escaping are found for a whole page. */
export async function findWarnings(
  template: LinkedTemplate,
  surroundings: () => Promise<Surroundings>,
): Promise<TemplateError[]> {
  return [
    ...assetWarnings(template),
    ...commentWarnings(template.tree),
    ...relativeNameWarnings(template.tree),
    ...(await nameWarnings(template, surroundings)),
    ...globWarnings(template),
    ...partialWarnings(template),
  ]
}

/** The warnings of a whole project, whose templates are loaded already. */
export async function findAllWarnings(
  templates: readonly LinkedTemplate[],
): Promise<TemplateError[]> {
  let known: Surroundings | undefined
  const surroundings = async (): Promise<Surroundings> => (known ??= surroundingsAmong(templates))
  const found = templates
    .filter(({ error }) => !error)
    .map((template) => findWarnings(template, surroundings))
  return [...findAllHazards(templates), ...(await Promise.all(found)).flat()]
}
