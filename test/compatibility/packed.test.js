// One test file, so that the package is packed and installed once for all of checks/.

import { afterAll, beforeAll } from 'vitest'
import { INSTALL_TIMEOUT } from '../support/package.js'
import { browser } from './browser.js'
import './checks/installed.js'
import './checks/vite.js'
import './checks/pages.js'
import './checks/rollup.js'
import './checks/register.js'
import './checks/vitest.js'
import './checks/pnpm.js'
import './checks/windows.js'
import { setUp, tearDown } from './packed.js'

beforeAll(setUp, INSTALL_TIMEOUT)
afterAll(tearDown)
afterAll(browser.close)
