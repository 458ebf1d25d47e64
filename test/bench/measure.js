import fs from 'node:fs'

const ROUNDS = 101
const ROUND_MS = 4

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1]
}

export function geometricMean(numbers) {
  return Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length)
}

/** Calls `task` for about `ms`, and gives the microseconds that one call took. */
export function timePerCall(task, ms = ROUND_MS) {
  const start = performance.now()
  let calls = 0
  let elapsed = 0
  for (let batch = 1; elapsed < ms; elapsed = performance.now() - start) {
    for (let call = 0; call < batch; call++) task()
    calls += batch
    if (elapsed < ms / 16) batch *= 2
  }
  return (elapsed * 1000) / calls
}

/**
 * Each task's time. They take short turns, and each is compared with the first task in the same
 * round, so that a slow moment of the machine cancels out.
 */
export function race(tasks) {
  const names = Object.keys(tasks)
  const times = Object.fromEntries(names.map((name) => [name, []]))
  for (let round = 0; round < ROUNDS; round++) {
    for (const turn of names.keys()) {
      const name = names[(turn + round) % names.length]
      times[name].push(timePerCall(tasks[name]))
    }
  }
  const base = times[names[0]]
  const ratioOf = (name) => median(times[name].map((time, round) => time / base[round]))
  return Object.fromEntries(names.map((name) => [name, ratioOf(name) * median(base)]))
}

export async function millisecondsOf(task) {
  const start = performance.now()
  await task()
  return performance.now() - start
}

/** The most bytes that were resident. On Linux, `maxRSS` would count the parent process too. */
export function peakMemory() {
  const status = process.platform === 'linux' && fs.readFileSync('/proc/self/status', 'utf8')
  return 1024 * (status ? /VmHWM:\s*(\d+)/.exec(status)[1] : process.resourceUsage().maxRSS)
}
