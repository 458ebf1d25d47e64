import { walk, type Node } from '../../runtime/syntax/tree.ts'
import type { Linked } from '../link/link.ts'
import type { Part } from '../markup/edits.ts'
import { ByteOutput, canPause, EncodedTexts } from './byte-output.ts'
import { exportTemplate, isWrapped } from './exports.ts'
import * as links from './links.ts'
import { literal } from './literal.ts'
import { Module, stemOf, type Target } from './module.ts'
import { RenderFunction } from './render-function.ts'
import { StringOutput } from './string-output.ts'
import { TOP, type GeneratedModule } from './writer.ts'

/** The module for a template. A page's also exports the fragments that it lists. */
export function generate(linked: Linked, target: Target): GeneratedModule {
  const module = new Module(linked, target)
  const write = target.engine === 'compiler' ? compile : embed
  write(module, linked.tree.nodes, linked.fragment)
  for (const [name, { nodes }] of target.form === 'page' ? linked.fragments : []) {
    module.body.line()
    write(module, nodes, name)
  }
  return module.finish()
}

function compile(module: Module, nodes: readonly Node[], fragment: string | undefined): void {
  const { target, linked } = module
  const name = module.names.global(fragment ?? stemOf(linked.path))
  if (target.form === 'partial')
    module.provide(target.partialId(linked.path, fragment, linked.isVerbatim), name)
  // Where nothing wraps a partial, its function is the export.
  if (target.form === 'partial' && !isWrapped(target))
    return writeString(module, nodes, name, 'export default ')
  exportTemplate(module, writeFunctions(module, nodes, name), fragment)
}

/** Writes the nodes as straight-line JavaScript, and gives an expression for what renders them. */
export function writeFunctions(module: Module, nodes: readonly Node[], name: string): string {
  writeString(module, nodes, name, '')
  module.body.line()
  if (!module.target.streaming) return name
  const writer = module.names.global(`write ${name}`)
  writeBytes(module, nodes, writer)
  module.body.line()
  return `/* @__PURE__ */ ${module.call('writable', name, writer)}`
}

function signatureOf({ form }: Target): {
  parameters: string
  context: string
  indent: string | undefined
} {
  return form === 'page'
    ? { parameters: 'model', context: 'model', indent: undefined }
    : { parameters: 'context, inclusion', context: 'context', indent: 'inclusion.indent' }
}

function writeString(module: Module, nodes: readonly Node[], name: string, prefix: string): void {
  const { parameters, context, indent } = signatureOf(module.target)
  module.body.open({ code: `${prefix}function ${name}(${parameters}) {`, tag: TOP })
  new RenderFunction(module, new StringOutput(module, indent), indent).write(nodes, context)
  module.body.close('}')
}

function writeBytes(module: Module, nodes: readonly Node[], name: string): void {
  const { parameters, context, indent } = signatureOf(module.target)
  const texts = new EncodedTexts(module)
  module.body.open({
    code: `function${canPause(nodes) ? '*' : ''} ${name}(sink, ${parameters}) {`,
    tag: TOP,
  })
  new RenderFunction(module, new ByteOutput(module, texts, indent), indent).write(nodes, context)
  module.body.close('}')
  texts.declare()
}

/** The module holds the template's text, for the interpreter or for mustache.js. */
function embed(module: Module, nodes: readonly Node[], fragment: string | undefined): void {
  const { linked, target } = module
  const args = [module.constant('source', literal(linked.tree.source.text)), links.unit(module)]

  const pure = (...call: Parameters<Module['call']>): string =>
    `/* @__PURE__ */ ${module.call(...call)}`

  const parser = fragment === undefined ? [] : [pure('fragmentParser', literal(fragment))]
  const texts = editedTexts(module, nodes)
  args.push(...(texts ? [pure('withTexts', texts, ...parser)] : parser))

  const partial = target.mustacheJs
    ? pure('withMustacheJs', module.import(target.mustacheJs, 'mustache js'), ...args)
    : pure(target.streaming ? 'interpretWritable' : 'interpretPartial', ...args)
  const render =
    target.form === 'page'
      ? pure(target.streaming ? 'asWritablePage' : 'asPage', partial, links.escaper(module))
      : partial
  exportTemplate(module, render, fragment)
}

/** The lines that replace those of text nodes, by the node's place in a walk. */
function editedTexts(module: Module, nodes: readonly Node[]): string | undefined {
  const expression = (part: Part): string =>
    typeof part === 'string' ? literal(part) : module.call('escapeXml', links.asset(module, part))
  const entries: string[] = []
  let index = 0
  walk(nodes, (node) => {
    const lines = node.type === 'text' && module.linked.edited.get(node)
    if (lines)
      entries.push(
        `${index}: [${lines.map((parts) => `[${parts.map(expression).join(', ')}]`).join(', ')}]`,
      )
    index++
  })
  return entries.length ? `{ ${entries.join(', ')} }` : undefined
}
