local output = require("output")
local out, n = output.buffer, tonumber(arg[1])

local function build(depth)
  if depth == 0 then return {num = 7} end
  if depth % 3 == 0 then return {neg = build(depth - 1)} end
  if depth % 3 == 1 then return {op = "+", left = build(depth - 1), right = {name = "x"}} end
  return {call = "f", args = {build(depth - 1), build(depth - 1)}}
end

local function show(tree)
  if tree.num then
    out:put(tree.num)
  elseif tree.name then
    out:put(tree.name)
  elseif tree.neg then
    out:put("-(")
    show(tree.neg)
    out:put(")")
  elseif tree.op then
    out:put("(")
    show(tree.left)
    out:put(" ", tree.op, " ")
    show(tree.right)
    out:put(")")
  else
    out:put(tree.call, "(")
    for i, argument in ipairs(tree.args) do
      if i > 1 then out:put(", ") end
      show(argument)
    end
    out:put(")")
  end
end

local tree = build(15)
for _ = 1, n do
  show(tree)
  out:put(";\n")
  output.drain()
end
output.flush()
