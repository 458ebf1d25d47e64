import { toText } from '../values/print.ts'
import { escapeHtml, escapeJson, escapeUrl, escapeXml, type Escaper } from './escapers.ts'

export type EscapeName = 'html' | 'json' | 'xml' | 'url' | 'none'

export const ESCAPERS: Readonly<Record<EscapeName, Escaper>> = {
  html: escapeHtml,
  json: escapeJson,
  xml: escapeXml,
  url: escapeUrl,
  none: toText,
}

export function isEscapeName(name: unknown): name is EscapeName {
  return typeof name === 'string' && Object.hasOwn(ESCAPERS, name)
}

export interface Format {
  escape: EscapeName
  contentType: string
}

export const FORMATS: Readonly<Record<string, Format>> = {
  html: { escape: 'html', contentType: 'text/html' },
  json: { escape: 'json', contentType: 'application/json' },
  xml: { escape: 'xml', contentType: 'application/xml' },
  txt: { escape: 'none', contentType: 'text/plain' },
  md: { escape: 'none', contentType: 'text/markdown' },
}

/** What a file's name says it holds: `feed.xml.mustache` is XML. */
export function formatOf(file: string): Format {
  return FORMATS[/\.(json|xml|txt|md)\.[^./]+$/i.exec(file)?.[1]!.toLowerCase() ?? 'html']!
}
