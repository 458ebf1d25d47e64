// A workload has its `data`, its Mustache `templates` (`page` and its partials), the same for Eta,
// and a `hand` function. `flat` replaces templates for engines without inheritance, and
// `handlebars` those that Handlebars reads differently.

import { article } from './article.js'
import { layout } from './layout.js'
import { stocks } from './stocks.js'
import { table } from './table.js'
import { tree } from './tree.js'

export const workloads = { ...(stocks && { stocks }), table, layout, article, tree }
