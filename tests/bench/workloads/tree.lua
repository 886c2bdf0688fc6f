-- tree.curv for LuaJIT, with string.buffer.
local b = require("string.buffer").new()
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
    b:put(node.name, "@", depth)
  else
    b:put("(", node.name)
    for i = 1, #children do
      b:put(" ")
      show(children[i], depth + 1)
    end
    b:put(")")
  end
end
local root = grow(10, 0)
for _ = 1, tonumber(arg[1]) do
  show(root, 0)
  b:put("\n")
  io.write(b:tostring())
  b:reset()
end
