-- Edits the project as a user would, and prints what Neovim saw as JSON.

local seen = {}

local function wait(what, condition)
  assert(vim.wait(60000, condition, 20), 'Timed out waiting for ' .. what)
end

local function has_errors()
  return #vim.diagnostic.get(0) > 0
end

local function errors()
  wait('an error', has_errors)
  return vim.tbl_map(function(one)
    return { line = one.lnum + 1, column = one.col + 1, code = one.code, message = one.message }
  end, vim.diagnostic.get(0))
end

local function ask(method)
  local client = vim.lsp.get_clients({ bufnr = 0 })[1]
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  return assert(client:request_sync(method, params, 60000, 0)).result
end

vim.cmd.edit('src/inline.ts')
seen.inline = errors()

vim.cmd.edit('src/team.mustache')
seen.typo = errors()

vim.fn.search('nmae')
seen.syntax = vim.fn.synIDattr(vim.fn.synID(vim.fn.line('.'), vim.fn.col('.'), 0), 'name')
vim.lsp.buf.code_action({ apply = true })
wait('the quick fix', function() return not has_errors() end)
seen.fixed = vim.api.nvim_get_current_line()

seen.hover = ask('textDocument/hover').contents.value

vim.fn.search('email')
seen.completions = vim.tbl_map(function(item) return item.label end, ask('textDocument/completion'))

vim.lsp.buf.rename('address')
wait('the rename', function() return vim.api.nvim_get_current_line():find('address') ~= nil end)
vim.cmd('silent wall')

vim.lsp.buf.definition()
wait('the definition', function() return vim.fn.expand('%:t') == 'model.ts' end)
seen.definition = vim.fn.expand('<cword>')

vim.fn.writefile({ '{{title}}' }, 'src/card.mustache')
wait('the declaration', function() return vim.fn.filereadable('src/card.d.mustache.ts') == 1 end)

seen.clients = #vim.lsp.get_clients()
io.stdout:write(vim.json.encode(seen))
