import type { Inclusion } from './inclusion.ts'

/** For each static text, the indentation that it last had, and the result. */
const lastIndented = /* @__PURE__ */ new Map<string, string[]>()

/** Static text of several lines, with the partial's indentation before each line but the first. */
export const lines = ({ indent }: Inclusion, text: string): string => {
  if (!indent) return text
  let last = lastIndented.get(text)
  if (last?.[0] !== indent) {
    lastIndented.set(text, (last = [indent, text.split(/(?<=\n)/).join(indent)]))
  }
  return last[1]!
}
