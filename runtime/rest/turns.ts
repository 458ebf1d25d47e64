export type InTurn = (
  signal: AbortSignal | undefined,
  task: () => Promise<unknown>,
) => Promise<void>

/** Runs tasks one at a time, in order. One that is aborted while it waits rejects at once. */
export function createTurns(): InTurn {
  let last: Promise<unknown> = Promise.resolve()
  return (signal, task) =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted()
      const leave = () => reject(signal!.reason)
      signal?.addEventListener('abort', leave)
      last = last
        .then(() => {
          signal?.removeEventListener('abort', leave)
          signal?.throwIfAborted()
          return task()
        })
        .then(() => resolve(), reject)
    })
}
