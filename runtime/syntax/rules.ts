import type { Directives } from './directives.ts'

/** The settings that decide what one file's tags mean, once its directives are applied. */
export interface Rules {
  strict: boolean
  /** Names, with `*` as a wildcard. */
  lambdas: readonly string[]
}

export interface RuleOptions {
  strict?: boolean | undefined
  lambdas?: readonly string[] | boolean | undefined
}

export function rulesFor(options: RuleOptions, directives: Directives): Rules {
  const declared = options.lambdas === true ? ['*'] : options.lambdas || []
  return {
    strict: directives.strict ?? options.strict ?? false,
    lambdas: directives.lambdas === false ? [] : [...declared, ...(directives.lambdas ?? [])],
  }
}

/** A dotted name is declared by its whole text or by its last segments: `t` covers `i18n.t`. */
export function isLambda({ lambdas }: Rules, name: string): boolean {
  return lambdas.some((pattern) => {
    const parts = pattern.split('*').map((part) => part.replace(/[^\w]/g, '\\$&'))
    return new RegExp(`(?:^|\\.)${parts.join('.*')}$`, 's').test(name)
  })
}
