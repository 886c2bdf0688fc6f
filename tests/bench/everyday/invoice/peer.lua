local output = require("output")
local out, n = output.buffer, tonumber(arg[1])

for i = 0, n - 1 do
  local quantity, price = 1 + i % 9, i * 37 % 10000 / 100
  out:putf("%8d %3d x %8.2f = %10.2f\n", i, quantity, price, quantity * price)
  output.drain()
end
output.flush()
