export { stream } from './chunks.ts'
export { respond, send, type RespondOptions, type SendOptions } from './http.ts'
export {
  bufferedOutput,
  chunkedOutput,
  limitedOutput,
  type LimitedOutput,
  type Output,
  type StoredOutput,
} from './outputs.ts'
export { write } from './write.ts'
