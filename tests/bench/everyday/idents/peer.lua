local output, text = require("output"), require("text")
local out, n = output.buffer, tonumber(arg[1])

local words = {"packet", "header", "max", "retry", "count", "flag", "user", "id"}
for i = 0, n - 1 do
  local name = words[i % 8 + 1] .. "_" .. words[i % 5 + 1] .. "_" .. words[i % 7 + 1]
  out:putf("#define %-28s k", name:upper())
  for _, word in ipairs(text.split(name, "_")) do out:put(word:sub(1, 1):upper(), word:sub(2)) end
  out:put(" /* ", (name:gsub("_", "-")), " */\n")
  output.drain()
end
output.flush()
