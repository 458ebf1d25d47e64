import { build, entryFor, testProject } from './bundlers.js'

/** The first line of each warning, for a build that imports all of `files` and none of `others`. */
export async function warningsFor(files, options, others) {
  const pages = Object.keys(files).map((file) => [file, `./${file}`])
  const project = testProject({
    ...files,
    ...others,
    'main.js': entryFor(Object.fromEntries(pages)),
  })
  const { warnings } = await build('rollup', project, { options })
  return warnings.map((warning) => /\S+:\d+:\d+ {2}\w+: .*/.exec(warning)[0]).sort()
}
