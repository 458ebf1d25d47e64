import { nameDeclaredTwice } from '../errors.ts'
import type { Directives } from './directives.ts'
import { locate } from './locate.ts'
import { walk, type Tree } from './tree.ts'

/** The settings that decide what one file's tags mean, once its directives are applied. */
export interface Rules {
  strict: boolean
  /** Names, with `*` as a wildcard. */
  lambdas: readonly string[]
  /** As `lambdas`. Generated code leaves it out if it is empty. */
  transforms?: readonly string[]
}

type Names = readonly string[] | boolean | undefined

export interface RuleOptions {
  strict?: boolean | undefined
  lambdas?: Names
  transforms?: Names
}

export function rulesFor(options: RuleOptions, directives: Partial<Directives>): Rules {
  const names = (option: Names, own: string[] | false = []): string[] =>
    own === false ? [] : [...(option === true ? ['*'] : option || []), ...own]
  return {
    strict: directives.strict ?? options.strict ?? false,
    lambdas: names(options.lambdas, directives.lambdas),
    transforms: names(options.transforms, directives.transforms),
  }
}

export const isLambda = ({ lambdas }: Rules, name: string): boolean => matches(lambdas, name)
export const isTransform = ({ transforms = [] }: Rules, name: string): boolean =>
  matches(transforms, name)

/** A dotted name is declared by its whole text or by its last segments: `t` covers `i18n.t`. */
function matches(patterns: readonly string[], name: string): boolean {
  return patterns.some((pattern) => {
    const parts = pattern.split('*').map((part) => part.replace(/[^\w]/g, '\\$&'))
    return new RegExp(`(?:^|\\.)${parts.join('.*')}$`, 's').test(name)
  })
}

/** Throws at the first tag whose name is both a lambda and a transform. */
export function assertDeclaredOnce({ source, nodes }: Tree, rules: Rules): void {
  walk(rules.lambdas.length ? nodes : [], (node) => {
    const isName = node.type === 'section' || node.type === 'variable'
    if (isName && isTransform(rules, node.name) && isLambda(rules, node.name))
      throw nameDeclaredTwice(locate(source, node), node.name)
  })
}
