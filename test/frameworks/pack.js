import { packTarball } from '../support/package.js'

/** Vitest's global set-up: packs the package once for all the frameworks. */
export async function setup(project) {
  const { spec, remove } = await packTarball()
  project.provide('tarball', spec)
  return remove
}
