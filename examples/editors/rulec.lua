local group = vim.api.nvim_create_augroup("rulec", {})
local client

vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile" }, {
  group = group,
  pattern = { "*.ottl", "*.mtail", "*.tql", "*.dataprepper", "*.betrace", "*.yaml", "*.yml" },
  callback = function(event)
    local config = { name = "rulec", cmd = { "rulec", "lsp" }, root_dir = vim.fn.getcwd() }
    if vim.lsp.start then
      vim.lsp.start(config, { bufnr = event.buf })
    else -- Neovim 0.7
      client = client and vim.lsp.get_client_by_id(client) and client or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, client)
    end
    vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
  end,
})
