export { createRestSource } from './source.ts'
export type {
  BulkError,
  Edge,
  Json,
  Op,
  Query,
  RequestError,
  RestMapping,
  RestOptions,
  RestSource,
  Vertex,
  Where,
} from './types.ts'
