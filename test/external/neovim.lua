-- Edits a script with the manual's keys, saves nothing, and writes what it saw to seen.json.
local seen, verdicts = {}, nil
vim.lsp.handlers["anywidth/verdicts"] = function(_, result)
  verdicts = result
end

local function await(what, condition)
  assert(vim.wait(60000, condition, 10), "timed out on " .. what)
end

local function keys(text)
  vim.api.nvim_feedkeys(vim.keycode(text), "mx", false)
end

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), "\n")
end

--- The diagnostics of the present text, each with the text that it marks.
local function marks()
  await("the verdicts", function()
    return verdicts and verdicts.isDone and verdicts.version == vim.lsp.util.buf_versions[vim.fn.bufnr()]
  end)
  return vim.tbl_map(function(mark)
    local lines = vim.api.nvim_buf_get_text(0, mark.lnum, mark.col, mark.end_lnum, mark.end_col, {})
    return { text = table.concat(lines, "\n"), message = mark.message }
  end, vim.diagnostic.get(0))
end

vim.cmd.edit("proofs/a.ts")
seen.unfinished = marks()

vim.fn.search([[intro("]])
keys("K")
await("the hover", function()
  return vim.b.lsp_floating_preview ~= nil
end)
seen.hover = text_of(vim.api.nvim_win_get_buf(vim.b.lsp_floating_preview))

-- After a character outside the basic plane, bytes, characters and UTF-16 units all differ.
vim.cmd([[%s/intro("some"),/& apply("h"),/ | 1s/intro,/apply, &/]])
seen.failed = marks()
vim.cmd([[%s/ apply("h"),//]])
marks()

vim.fn.search([[x ++ x]], "w")
local client = vim.lsp.get_clients({ name = "anywidth" })[1]
local place = vim.lsp.util.make_position_params(0, client.offset_encoding)
seen.completed = vim.tbl_map(function(item)
  return item.label
end, client:request_sync("textDocument/completion", place, 60000).result)

vim.ui.select = function(choices, _, choose)
  choose(choices[1])
end
vim.fn.search([[sorry()]], "w")
keys("gra")
await("the code action", function()
  return not text_of(0):find("sorry()", 1, true)
end)
seen.remaining = marks()
seen.status = verdicts.theorems[1].status
seen.text = text_of(0)

vim.fn.writefile({ vim.json.encode(seen) }, "seen.json")
client:stop()
await("the server's end", function()
  return #vim.lsp.get_clients() == 0
end)
