local function print_errors_once_only_on(line)
  local errors
  local arrived = vim.wait(80000, function()
    errors = vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
    return #errors == 1 and errors[1].lnum + 1 == line
  end, 50)
  if not arrived then
    io.stderr:write(vim.inspect(errors))
    vim.cmd("cquit")
  end
  io.stdout:write(line .. ": " .. errors[1].message:match("[^\n]*") .. "\n")
end

print_errors_once_only_on(3)
vim.cmd("3s/return 0/return 1/")
vim.cmd("6s/return 2/return 0/")
print_errors_once_only_on(6)
vim.cmd("qall!")
