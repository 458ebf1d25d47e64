/**
 * How long to wait for more calls. One save often raises several file events, and a checkout
 * hundreds.
 */
const QUIET_MS = 60

/**
 * Gives a function that schedules `task`. The task runs once the calls have paused, and never
 * overlaps itself. A call during a run leads to another run.
 */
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
