// What the checker asks of TypeScript and gets back, in the same shape for every version.

export interface TypeScriptFinding {
  /** Absent for a fault in the configuration. */
  file: string | undefined
  start: number
  end: number
  code: number
  message: string
}

/** One program to check. */
export interface Job {
  tsconfig: string
  /** Files that exist for this program alone, the tsconfig among them. */
  overlay: Map<string, string>
  /** The files whose errors are wanted. Default: all. */
  only: string[] | undefined
}

export interface Outcome {
  diagnostics: TypeScriptFinding[]
  files: readonly string[]
  /** Declarations for templates that TypeScript looked for and did not find. */
  missed: string[]
}

export interface OverlayFiles {
  /** Both functions give `undefined` to leave the answer to the disk. `null` hides a file. */
  fileExists: (path: string) => boolean | undefined
  readFile: (path: string) => string | null | undefined
}

type Checked = Omit<Outcome, 'missed'>
export type Compiler = (job: Job, files: OverlayFiles) => Checked | Promise<Checked>
