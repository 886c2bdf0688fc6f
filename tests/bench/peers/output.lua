-- The output of a LuaJIT peer: one string.buffer, written out whenever it passes 64 KiB.
local buffer = require("string.buffer").new()
local output = {buffer = buffer}

function output.flush()
  io.write(buffer)
  buffer:reset()
end

function output.drain()
  if #buffer > 65536 then output.flush() end
end

return output
