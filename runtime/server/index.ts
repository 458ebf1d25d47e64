export { stream } from './chunks.ts'
export {
  bufferedOutput,
  chunkedOutput,
  limitedOutput,
  type LimitedOutput,
  type Output,
  type StoredOutput,
} from './outputs.ts'
export { respond, type RespondOptions } from './respond.ts'
export { send, type SendOptions } from './send.ts'
export { write } from './write.ts'
