// What generated modules import under `reread`. It is apart from generated.ts, which browsers load.

export { Rereader } from './development/reread.ts'
