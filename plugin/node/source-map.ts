import { readFileSync } from 'node:fs'
import { SourceMap as NodeSourceMap, type SourceMapPayload, type SourceMapping } from 'node:module'
import { decode, encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec'
import type { SourceMap } from '../generate/code.ts'

/** The comment that gives Node a module's map. `script` is the module's text before it was compiled. */
export function sourceMapComment(map: SourceMap, url: string, script?: string): string {
  const file = new URL(url.replace(/[?#].*/s, ''))
  const earlier = script && mapOf(script, file)
  const final = earlier
    ? traceThrough(map, earlier)
    : { ...map, sources: [file.href], sourcesContent: script ? [script] : map.sourcesContent }
  const data = Buffer.from(JSON.stringify(final)).toString('base64')
  // The `${'#'}` keeps tools from taking this line for this file's own comment.
  return `//${'#'} sourceMappingURL=data:application/json;base64,${data}`
}

/** The map that a script has from tsc or another loader. Like Node, this ignores a missing or broken map. */
function mapOf(script: string, file: URL): SourceMapPayload | undefined {
  const named = [...script.matchAll(/^\/\/# sourceMappingURL=(\S+)/gm)].at(-1)?.[1]
  if (!named) return undefined
  try {
    const base64 = /^data:.*?;base64,(.*)/.exec(named)?.[1]
    const url = base64 ? file : new URL(named, file)
    const json = base64 ? Buffer.from(base64, 'base64') : readFileSync(url)
    const map = JSON.parse(json.toString()) as SourceMapPayload
    const sources = map.sources.map((source) => new URL((map.sourceRoot ?? '') + source, url).href)
    return { ...map, sources, sourceRoot: '' }
  } catch {
    return undefined
  }
}

/** Node follows only one map, so this leads from the compiled script to the sources of `earlier`. */
function traceThrough({ mappings }: SourceMap, earlier: SourceMapPayload): SourceMap {
  const { sources, sourcesContent } = earlier
  const lookup = new NodeSourceMap(earlier)
  const traced = decode(mappings).map((segments) =>
    segments.flatMap(([column, , fromLine = 0, fromColumn = 0]): SourceMapSegment[] => {
      const entry = lookup.findEntry(fromLine, fromColumn) as SourceMapping
      const source = sources.indexOf(entry.originalSource)
      return source < 0 ? [] : [[column, source, entry.originalLine, entry.originalColumn]]
    }),
  )
  return { version: 3, sources, sourcesContent, names: [], mappings: encode(traced) }
}
