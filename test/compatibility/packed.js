// The package as `npm install` leaves it, and projects that hold a copy of that.

import fs from 'node:fs'
import path from 'node:path'
import { createEmptyProject, install, ourVersionOf, packTarball } from '../support/package.js'
import { installTools, ours } from './tools.js'

export const NAME = 'vite-plugin-typed-mustache'

/** Set by `setUp`: the path of the tarball, and the project that it was installed in. */
export const packed = { tarball: undefined, project: undefined }

const removals = []

export async function setUp() {
  async function packAndInstall() {
    const { spec, remove } = await packTarball()
    packed.tarball = spec
    packed.project = createEmptyProject()
    removals.push(remove, packed.project.remove)
    await install(packed.project, spec, ourVersionOf('rollup'))
  }
  await Promise.all([packAndInstall(), installTools()])
}

export function tearDown() {
  for (const remove of removals.splice(0)) remove()
}

/** A project in `folder` of a new temporary one, with nothing installed. */
export function createBareProject(files, folder = 'project') {
  const outer = createEmptyProject()
  fs.rmSync(outer.path('package.json'))
  removals.push(outer.remove)
  const inner = (file) => path.join(folder, file)
  const project = {
    root: outer.path(folder),
    path: (file) => outer.path(inner(file)),
    read: (file) => outer.read(inner(file)),
    write: (changes) =>
      outer.write(Object.fromEntries(Object.entries(changes).map(([f, text]) => [inner(f), text]))),
  }
  project.write({ 'package.json': '{ "type": "module" }', ...files })
  return project
}

/**
 * A project with its own copy of the installed package. `links` and `copies` map further names in
 * its node_modules to folders: what ends up in a bundle has to be a copy.
 */
export function createPackedProject(files, { folder, links = {}, copies = {} } = {}) {
  const project = createBareProject(files, folder)
  const installed = (name) => packed.project.path(`node_modules/${name}`)
  const place = (name) => project.path(`node_modules/${name}`)
  for (const [name, source] of Object.entries({ [NAME]: installed(NAME), ...copies }))
    fs.cpSync(source, place(name), { recursive: true })

  const { dependencies } = JSON.parse(project.read(`node_modules/${NAME}/package.json`))
  for (const name of Object.keys(dependencies)) link(place(name), installed(name))
  for (const [name, target] of Object.entries(links)) link(place(name), target)
  return project
}

export function link(place, target) {
  fs.mkdirSync(path.dirname(place), { recursive: true })
  fs.symlinkSync(target, place, 'junction')
}

export const linksToOurs = (...names) => Object.fromEntries(names.map((name) => [name, ours(name)]))

/** The text of each file below `folder`, by its path from there. */
export function filesIn(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).sort()
  const files = names.filter((name) => fs.statSync(path.join(folder, name)).isFile())
  const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8')
  return Object.fromEntries(files.map((name) => [name.replaceAll(path.sep, '/'), read(name)]))
}
