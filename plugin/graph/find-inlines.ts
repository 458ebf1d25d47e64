// Finds mustache`…` in JavaScript and TypeScript.

import { createRequire } from 'node:module'
import type * as Babel from '@babel/parser'
import { attachScopes, type AttachedScope } from '@rollup/pluginutils'
import type { Node, Program, TaggedTemplateExpression } from 'estree'
import { walk } from 'estree-walker'
import type { Span } from '../../runtime/syntax/tree.ts'
import { PACKAGE_NAME } from '../package-files.ts'

const RUNTIME = `${PACKAGE_NAME}/runtime`

/** A file of code, which a declaration file such as `page.d.mustache.ts` is not. */
export const SCRIPT: RegExp = /(?<!\.d(?:\.\w+)?)\.[cm]?[jt]sx?$/

export interface Inline extends Span {
  /** The template, with JavaScript's escapes undone. */
  text: string
  /** Set if one of them is malformed, so that none is undone. */
  isRaw: boolean
  /** What is between the backticks. */
  body: Span
  /** The type argument. */
  model: Span | undefined
  /** The type parameters of the functions and classes around it. */
  generics: TypeParameter[]
  /** The first `${…}`, which is an error. */
  substitution: Span | undefined
}

interface TypeParameter {
  name: string
  constraint?: Span | undefined
}

interface Found {
  inlines: Inline[]
  /** Where statements may be added: after any shebang and directives. */
  top: number
}

type Located<T> = T & Span & { scope?: AttachedScope; typeParameters?: { params: Span[] } }

/** A quick test, which spares nearly every file the parser. */
export function mayHaveInlines(code: string): boolean {
  return code.includes(RUNTIME) && /(?<![\w-])mustache\b(?![/'"?])/.test(code)
}

export function findInlines(code: string, path: string): Found {
  const program = mayHaveInlines(code) && parseProgram(code, path)
  if (!program) return { inlines: [], top: 0 }
  const { tags, namespaces } = importedNames(program)
  const inlines: Inline[] = []
  const generics: TypeParameter[][] = []
  let scope = scopesOf(program)

  function isTag({ tag }: TaggedTemplateExpression): boolean {
    if (tag.type === 'Identifier') return tags.has(tag.name) && !scope.contains(tag.name)
    if (tag.type !== 'MemberExpression' || tag.computed || tag.object.type !== 'Identifier')
      return false
    const isOurs = namespaces.has(tag.object.name) && !scope.contains(tag.object.name)
    return isOurs && tag.property.type === 'Identifier' && tag.property.name === 'mustache'
  }

  walk(program, {
    enter(node) {
      scope = (node as Located<Node>).scope ?? scope
      generics.push(declaredTypeParameters(node))
      if (node.type === 'TaggedTemplateExpression' && isTag(node))
        inlines.push(describe(node as Located<typeof node>, generics.flat()))
    },
    leave(node) {
      generics.pop()
      if ((node as Located<Node>).scope) scope = scope.parent!
    },
  })
  const first = program.body.find((statement) => !('directive' in statement))
  return { inlines, top: (first as Located<Node> | undefined)?.start ?? 0 }
}

/** Code that does not parse is the bundler's to report. */
function parseProgram(code: string, path: string): Program | undefined {
  // Most projects have no inline template, and need not load a parser.
  const { parse } = createRequire(import.meta.url)('@babel/parser') as typeof Babel
  const plugins: Babel.ParserPlugin[] = [
    'estree',
    'decorators',
    'decoratorAutoAccessors',
    'explicitResourceManagement',
  ]
  if (/\.[cm]?tsx?$/.test(path)) plugins.push('typescript')
  if (!/\.[cm]?ts$/.test(path)) plugins.push('jsx')
  try {
    return parse(code, { sourceType: 'module', errorRecovery: true, attachComment: false, plugins })
      .program as unknown as Program
  } catch {
    return undefined
  }
}

function scopesOf(program: Program): AttachedScope {
  // `attachScopes` knows no TypeScript, and throws on `constructor(private name)`.
  walk(program, {
    leave(node) {
      if ('parameter' in node) this.replace(node.parameter as Node)
    },
  })
  return attachScopes(program, 'scope')
}

function declaredTypeParameters(node: Node): TypeParameter[] {
  const { typeParameters: list } = node as {
    typeParameters?: { type: string; params: TypeParameter[] }
  }
  return list?.type === 'TSTypeParameterDeclaration' ? list.params : []
}

function importedNames({ body }: Program): { tags: Set<string>; namespaces: Set<string> } {
  const names = { tags: new Set<string>(), namespaces: new Set<string>() }
  for (const statement of body) {
    if (statement.type !== 'ImportDeclaration' || statement.source.value !== RUNTIME) continue
    for (const specifier of statement.specifiers) {
      if (specifier.type === 'ImportNamespaceSpecifier') names.namespaces.add(specifier.local.name)
      else if (
        specifier.type === 'ImportSpecifier' &&
        'name' in specifier.imported &&
        specifier.imported.name === 'mustache'
      ) {
        names.tags.add(specifier.local.name)
      }
    }
  }
  return names
}

function describe(
  { start, end, quasi, typeParameters }: Located<TaggedTemplateExpression>,
  generics: readonly TypeParameter[],
): Inline {
  const { value } = quasi.quasis[0]!
  const body = { start: (quasi as Located<Node>).start + 1, end: end - 1 }
  const [expression] = quasi.expressions as Located<Node>[]
  const [model] = typeParameters?.params ?? []
  return {
    start,
    end,
    text: value.cooked ?? value.raw,
    isRaw: value.cooked == null,
    body,
    model: model && { start: model.start, end: model.end },
    generics: [...new Map(generics.map((one) => [one.name, one])).values()],
    substitution: expression && { start: expression.start, end: expression.end },
  }
}
