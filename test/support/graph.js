import { onTestFinished } from 'vitest'
import { TemplateGraph } from '../../dist/plugin/graph/graph.js'
import { resolveOptions } from '../../dist/plugin/options/resolve.js'
import { absolute } from '../../dist/plugin/paths.js'
import { createProject } from './project.js'

/** A template graph over a temporary project, which is removed when the test ends. */
export function createGraph(files, options = {}) {
  const project = createProject(files)
  onTestFinished(project.remove)
  const graph = new TemplateGraph(resolveOptions(project.root, options))
  const path = (file) => absolute(project.root, file)
  return {
    graph,
    path,
    write: project.write,
    load: (file, resolver = {}, fragment) => graph.load(path(file), resolver, fragment),
  }
}
