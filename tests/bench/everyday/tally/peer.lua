local output, text = require("output"), require("text")
local out, n = output.buffer, tonumber(arg[1])

local seen = {}
for i = 0, n - 1 do
  local word = "w" .. i * 7919 % 5000
  seen[word] = (seen[word] or 0) + 1
end
for _, word in ipairs(text.sorted_keys(seen)) do
  out:put(word, " ", seen[word], "\n")
  output.drain()
end
output.flush()
