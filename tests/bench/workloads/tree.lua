-- tree.curv for LuaJIT, with string.buffer.
local output = require("output")
local out = output.buffer
local function grow(depth, id)
  local children = {}
  if depth > 0 then
    for k = 1, 3 do children[k] = grow(depth - 1, id * 3 + k) end
  end
  return {name = "n" .. id, children = children}
end
local function show(node, depth)
  local children = node.children
  if #children == 0 then
    out:put(node.name, "@", depth)
  else
    out:put("(", node.name)
    for i = 1, #children do
      out:put(" ")
      show(children[i], depth + 1)
    end
    out:put(")")
    output.drain()
  end
end
local root = grow(10, 0)
for _ = 1, tonumber(arg[1]) do
  show(root, 0)
  out:put("\n")
end
output.flush()
