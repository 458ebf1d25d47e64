import type { Location } from '../errors.ts'
import type { Escaper } from '../escaping/escapers.ts'
import type { FindPartial, Partial } from '../partials/inclusion.ts'
import type { Rules } from '../syntax/rules.ts'
import type { Formatter } from '../values/print.ts'

/** One file's settings and links: all that the interpreter needs besides the text. */
export interface Unit extends Rules {
  file: string
  /** Set by `@escape`. Without it, a partial escapes as its caller does. */
  escape?: Escaper | undefined
  formatter?: Formatter | undefined
  /** Finds `{{>name}}`. It throws if a missing one is an error, which `at` then locates. */
  partial: (name: string, at: () => Location) => Partial | undefined
  dynamicPartial: FindPartial
}
