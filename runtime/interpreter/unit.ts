import type { Location } from '../errors.ts'
import type { FindPartial, Includable } from '../partials/inclusion.ts'
import type { Rules } from '../syntax/rules.ts'
import type { Formatter } from '../values/print.ts'

/** One file's settings and links: all that the interpreter needs besides the text. */
export interface Unit extends Rules {
  file: string
  formatter?: Formatter | undefined
  /** Finds `{{>name}}`. It throws if a missing partial is an error, which `at` then locates. */
  partial: (name: string, variant: string | undefined, at: () => Location) => Includable | undefined
  dynamicPartial: FindPartial
}
