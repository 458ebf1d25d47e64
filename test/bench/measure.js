import fs from 'node:fs'

const ROUNDS = 101
const ROUND_MS = 4

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1]
}

/** Half the range that holds the middle half of the numbers, as a share of their median. */
export function spread(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b)
  const quarter = numbers.length >> 2
  return (sorted.at(-1 - quarter) - sorted[quarter]) / 2 / median(numbers)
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

/** Each task's time in each round. The tasks take short turns, in an order that rotates. */
export function timeRounds(tasks) {
  const names = Object.keys(tasks)
  const times = Object.fromEntries(names.map((name) => [name, []]))
  for (let round = 0; round < ROUNDS; round++) {
    for (const turn of names.keys()) {
      const name = names[(turn + round) % names.length]
      times[name].push(timePerCall(tasks[name]))
    }
  }
  return times
}

/** Compares two tasks round by round, so that a slow moment of the machine cancels out. */
export function ratios(times, baseTimes) {
  return times.map((time, round) => time / baseTimes[round])
}

/** Each task's time, from its median ratio to the first task. */
export function race(tasks) {
  const rounds = Object.entries(timeRounds(tasks))
  const [[, base]] = rounds
  return Object.fromEntries(
    rounds.map(([name, times]) => [name, median(ratios(times, base)) * median(base)]),
  )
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
