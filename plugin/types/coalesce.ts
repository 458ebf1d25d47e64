/** A save is often several events, and a checkout hundreds. */
const QUIET_MS = 60

/** Runs `task` once calls have paused, never twice at a time, and always after the last call. */
export function coalesce(
  task: () => Promise<unknown>,
  onError: (error: Error) => void,
): () => void {
  let timer: NodeJS.Timeout | undefined
  let running: Promise<unknown> = Promise.resolve()
  let queued = false

  function enqueue(): void {
    if (queued) return
    queued = true
    running = running
      .then(() => {
        queued = false
        return task()
      })
      .catch(onError)
  }
  return () => {
    clearTimeout(timer)
    timer = setTimeout(enqueue, QUIET_MS).unref()
  }
}
