// A reply of `node:http` or `node:http2`, and the state of its connection.

/** A socket, or a stream of HTTP/2. */
interface Connection {
  readonly destroyed?: boolean
  readonly closed?: boolean
  once?(event: 'close', listener: () => void): unknown
  resetAndDestroy?(): unknown
}

/** What `send` uses of a `node:http` or `node:http2` reply, and so of Express's. */
export interface Reply {
  statusCode: number
  readonly destroyed?: boolean
  readonly headersSent?: boolean
  readonly writableEnded?: boolean
  readonly req?: {
    readonly method?: string | undefined
    readonly httpVersion?: string
    readonly socket?: Connection | null
  }
  readonly socket?: Connection | null
  readonly stream?: Connection
  hasHeader(name: string): boolean
  setHeader(name: string, value: string | number | readonly string[]): unknown
  removeHeader(name: string): unknown
  write(bytes: Uint8Array): boolean
  end(bytes: Uint8Array): unknown
  destroy(error?: Error): unknown
  on(event: 'drain' | 'close', listener: () => void): unknown
  off(event: 'drain' | 'close', listener: () => void): unknown
}

/** A pipelined reply has no socket until the replies ahead of it end, but its request has one. */
function connectionOf(reply: Reply): Connection | null | undefined {
  return reply.req?.httpVersion === '2.0' ? reply.stream : (reply.socket ?? reply.req?.socket)
}

/** Whether nothing more can reach the client. */
export function isGone(reply: Reply): boolean {
  const connection = connectionOf(reply)
  return !!(reply.destroyed || connection?.destroyed || connection?.closed)
}

/** Replies share one listener on a socket, since Node warns of a leak at the eleventh. */
const watchers = new WeakMap<Connection, Set<() => void>>()

/** Calls `listener` when the reply or its connection closes. Gives a function that stops watching. */
export function watchClose(reply: Reply, listener: () => void): () => void {
  // Node emits no 'close' on a pipelined reply that is still waiting for the socket.
  const connection = connectionOf(reply) ?? {}
  const listeners = watchers.get(connection) ?? new Set()
  if (!watchers.has(connection)) {
    watchers.set(connection, listeners)
    connection.once?.('close', callAll.bind(undefined, listeners))
  }
  listeners.add(listener)
  reply.on('close', listener)
  return () => {
    listeners.delete(listener)
    reply.off('close', listener)
  }
}

// Not a closure in `watchClose`: a kept-alive socket would hold on to its first reply through it.
function callAll(listeners: Set<() => void>): void {
  for (const listener of listeners) listener()
}

/** Ends a reply with no more bytes. Under `rejectNonStandardBodyWrites`, even an empty array throws. */
export function finish(reply: Reply): void {
  // `Reply` cannot call the bytes optional: none of the overloads of an HTTP/2 reply would match.
  const endable = reply as { end(bytes?: Uint8Array): unknown }
  endable.end()
}

/** Breaks off a reply so that the client cannot take the part that it got for the whole. */
export function abort(reply: Reply): void {
  const version = reply.req?.httpVersion
  try {
    // In HTTP/1.0 an ordinary close is how a complete body ends.
    if (version === '1.0') reply.socket?.resetAndDestroy?.()
  } catch {
    // Only a plain TCP socket can be reset.
  }
  // Without an error, Node would close an HTTP/2 stream with the code NO_ERROR.
  reply.destroy(version === '2.0' ? new Error('The render failed.') : undefined)
}
