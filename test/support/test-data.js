import fs from 'node:fs'
import path from 'node:path'

/** A folder of the public data sets, which are not part of the project. Undefined if it is absent. */
export function testData(folder) {
  const root = process.env.TEST_DATA_DIR
  return root && fs.existsSync(path.join(root, folder)) ? path.resolve(root, folder) : undefined
}
