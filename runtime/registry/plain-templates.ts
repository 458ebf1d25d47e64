// Templates that need no build. They write plain text, and escape nothing.

import { readName } from '../interpreter/read-name.ts'
import type { Render } from '../partials/inclusion.ts'
import { template, type Template } from '../template.ts'
import { toText } from '../values/print.ts'

/** Fills each `${name}` in `text` from the model. A name may have dots, and a missing one prints nothing. */
export function placeholderTemplate<Model = unknown>(text: string): Template<Model> {
  const parts = text
    .split(/\$\{([^{}]+)\}/)
    .map((part, index) => (index % 2 ? readName(part.trim(), false) : () => part))
  return plainTemplate('placeholderTemplate', (context) =>
    parts.map((part) => toText(part(context))).join(''),
  )
}

/** Prints the model's own `toString()`. */
export const stringTemplate: Template = /* @__PURE__ */ plainTemplate(
  'stringTemplate',
  ({ value }) => String(value ?? ''),
)

function plainTemplate(id: string, render: Render): Template {
  return template({ id, file: id, contentType: 'text/plain', escape: toText, indent: '', render })
}
