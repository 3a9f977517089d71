-- Edits files as a user would, with the configuration of the docs, and prints what Neovim shows.
local function say(label, text)
  io.stdout:write(label .. ": " .. text .. "\n")
end

local function wait_for(what, condition)
  assert(vim.wait(300000, condition, 20), "gave up waiting for " .. what)
end

local function wait_for_diagnostics(count)
  wait_for(count .. " diagnostics", function() return #vim.diagnostic.get(0) == count end)
end

local function ask(method, params)
  local answers = vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 300000)
  local _, answer = next(answers)
  return assert(answer.result, method .. " gave " .. vim.inspect(answer))
end

local function here()
  return vim.lsp.util.make_position_params(0, "utf-16")
end

local function edit()
  vim.cmd("edit collector.yaml")
  wait_for_diagnostics(1)
  local found = vim.diagnostic.get(0)[1]
  local line = vim.fn.getline(found.lnum + 1)
  say("marked", line:sub(found.col + 1, found.end_col))

  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
  local request = vim.lsp.util.make_range_params(0, "utf-16")
  request.context = { diagnostics = {} }
  vim.lsp.util.apply_workspace_edit(ask("codeAction", request)[1].edit, "utf-16")
  wait_for_diagnostics(0)
  say("fixed", vim.trim(vim.fn.getline(found.lnum + 1)))

  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
  say("hover", vim.lsp.util.convert_input_to_markdown_lines(ask("hover", here()).contents)[2])

  vim.o.virtualedit = "onemore"
  vim.fn.append("$", "      - 'delete_key(log.attr")
  wait_for_diagnostics(1)
  vim.cmd("normal! G$l")
  for _, item in ipairs(ask("completion", here()).items) do
    if vim.startswith(item.label, "attr") then
      say("signature", ask("signatureHelp", here()).signatures[1].label)
      vim.lsp.util.apply_text_edits({ item.textEdit }, vim.api.nvim_get_current_buf(), "utf-16")
    end
  end
  say("completed", vim.trim(vim.fn.getline("$")))

  vim.cmd("edit! lines.mtail")
  vim.fn.search("lines++")
  vim.lsp.util.jump_to_location(ask("definition", here()), "utf-16")
  say("definition", vim.fn.getline("."))
end

local succeeded, problem = pcall(edit)
if not succeeded then
  say("failed", problem)
end
vim.cmd("qall!")
