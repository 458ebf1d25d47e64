/** What a property can hold. An integer that a number would round is a string of its digits. */
export type Json = string | number | boolean | null | readonly Json[] | { [key: string]: Json }

/** A record of the store, as one of the mapping's `vertices` reads it. */
export interface Vertex {
  id: string | number
  label: string
  properties: Record<string, Json>
}

/** A record of the store, as one of the mapping's `edges` reads it. */
export interface Edge extends Vertex {
  outVertex: Endpoint
  inVertex: Endpoint
}

/** A vertex at one end of an edge. Under `ref: true` it has no `properties`. */
export type Endpoint = Omit<Vertex, 'properties'> & Partial<Vertex>

/** An element to write. Without an `id`, the store is left to choose one. */
export type Draft = Pick<Vertex, 'label'> & Partial<Edge>

/** `within` and `without` take a list. `between` takes `[low, high]`, and excludes `high`. */
export type Op = 'eq' | 'neq' | 'lt' | 'lte' | 'gt' | 'gte' | 'within' | 'without' | 'between'

export interface Predicate {
  /** `id`, `label` or the name of a property. */
  key: string
  op: Op
  value: Json
}

/** A condition. An empty `and` holds for every element, and an empty `or` for none. */
export type Where = Predicate | { and: readonly Where[] } | { or: readonly Where[] }

export interface Abortable {
  signal?: AbortSignal | undefined
}

/** What to search for. `limit` counts the elements that meet `where`. */
export interface Query extends Abortable {
  where?: Where | undefined
  limit?: number | undefined
}

// The `Exact` types also allow a `bigint`. A call accepts them, and never returns them.

export type ExactJson = Json | bigint | readonly ExactJson[] | { [key: string]: ExactJson }

export interface ExactVertex {
  id: string | number | bigint
  label: string
  properties: Record<string, ExactJson>
}

type ExactEndpoint = Omit<ExactVertex, 'properties'> & Partial<ExactVertex>

interface ExactEdge extends ExactVertex {
  outVertex: ExactEndpoint
  inVertex: ExactEndpoint
}

export type ExactDraft = Pick<ExactVertex, 'label'> & Partial<ExactEdge>

export interface ExactPredicate extends Omit<Predicate, 'value'> {
  value: ExactJson
}

export type ExactWhere =
  | ExactPredicate
  | { and: readonly ExactWhere[] }
  | { or: readonly ExactWhere[] }

export interface ExactQuery extends Omit<Query, 'where'> {
  where?: ExactWhere | undefined
}

/** An imported template, or the text of one. */
type TemplateSource = string | ((context: never) => string)

interface RequestMapping {
  url: TemplateSource
  method?: string
}

interface BodyMapping extends RequestMapping {
  template: TemplateSource
}

/** In each string, `'@a.b'` is a field path and anything else is a constant. */
interface FieldsMapping {
  id: string
  label: string
  properties?: Readonly<Record<string, string | undefined>>
  /** Only `false` is accepted. */
  dynamicProperties?: boolean
}

/** How a store's requests are written and its records read, in the format of Unipop's REST provider. */
export interface RestMapping {
  /** The start of every URL. A `user:password@` in it is sent as Basic authorisation. */
  baseUrl: string
  /** The dotted path to the array of hits. Without it, the reply is that array. */
  resultPath?: string
  /** The most hits that the store gives for one request. Default: 10,000. */
  maxResultSize?: number
  /** With `method: 'GET'`, the body goes in the query parameter that `field` names. */
  search: BodyMapping & { field?: string }
  add?: BodyMapping & { bulk?: BodyMapping; commit?: RequestMapping }
  delete?: RequestMapping
  /** The store's keyword for each op that it has. */
  opTranslator?: Readonly<Partial<Record<Op, string>>>
  /** Templates for whole clauses, each with one of `op`, `ops` and `key`. The first match wins. */
  complexTranslator?: readonly {
    op?: string
    ops?: readonly string[]
    key?: string
    template: TemplateSource
  }[]
  vertices?: readonly (FieldsMapping & { resource: string })[]
  edges?: readonly (FieldsMapping & {
    resource: string
    outVertex: FieldsMapping & { ref?: boolean }
    inVertex: FieldsMapping & { ref?: boolean }
  })[]
  /** Ignored. */
  class?: string
  /** Ignored, since values keep their types. */
  valuesToString?: boolean
}

/** How requests are sent. */
export interface RestOptions {
  /** Stands in for the global `fetch`. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>
  /** Sent with every request. */
  headers?: ConstructorParameters<typeof Headers>[0]
}

/** A REST store seen as a graph. Each call sees the writes that were called before it. */
export interface RestSource {
  /** The elements that meet `where`. Rejects if the answer may be incomplete. */
  search(kind: 'vertex', query?: ExactQuery): Promise<Vertex[]>
  search(kind: 'edge', query?: ExactQuery): Promise<Edge[]>
  /** Writes an element, or queues it if the mapping has `add.bulk`. */
  add(element: ExactDraft, options?: Abortable): Promise<void>
  /** Deletes an element, after sending the queue. */
  delete(element: ExactEndpoint | ExactEdge, options?: Abortable): Promise<void>
  /** Sends the queue. What the store does not accept stays in it. */
  flush(options?: Abortable): Promise<void>
}

/** What a call rejects with when a request fails, or its reply cannot be used. */
export interface RequestError extends Error {
  method: string
  url: string
  /** Undefined if no reply came. */
  status: number | undefined
  /** The text of the reply. */
  body: string
}

/** The failure of a bulk, whole or in part. */
export interface BulkError extends RequestError {
  /** The bulk's elements that are still queued. */
  elements: Draft[]
  /** Takes `elements` off the queue, for when the store will never accept them. */
  discard(): void
}
