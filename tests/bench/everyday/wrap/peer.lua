local output, text = require("output"), require("text")
local out, n = output.buffer, tonumber(arg[1])

local function wrap(paragraph)
  local used, words = 0, text.split(paragraph, " ")
  for k = 1, #words do
    local word = words[k]
    if word ~= "" then
      if used == 0 then
        out:put(word)
        used = #word
      elseif used + 1 + #word > 72 then
        out:put("\n", word)
        used = #word
      else
        out:put(" ", word)
        used = used + 1 + #word
      end
    end
  end
  out:put("\n")
end

local prose = ("the quick brown fox jumps over a remarkably lazy dog and keeps going "):rep(40)
for i = 0, n - 1 do
  wrap(i .. " " .. prose)
  output.drain()
end
output.flush()
