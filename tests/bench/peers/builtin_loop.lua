-- builtin_loop.lua EXPRESSION INPUTS.lua BATCH_SECONDS BATCHES
-- Prints the seconds that the expression takes for one input, and its result for each.
local expression, inputs = arg[1], dofile(arg[2])
local batch_seconds, batches = tonumber(arg[3]), tonumber(arg[4])
local helpers = require("builtins")

local loop = assert(load([[
  local xs, ys, results, rounds = ...
  for _ = 1, rounds do
    for k = 1, #xs do
      local x, y = xs[k], ys[k]
      results[k] = ]] .. expression .. [[

    end
  end
]], "loop", "t", helpers))

local results = {}

local function seconds(rounds)
  local start = os.clock()
  loop(inputs.xs, inputs.ys, results, rounds)
  return os.clock() - start
end

local rounds, least = 1, math.huge
while seconds(rounds) < batch_seconds / 2 do rounds = rounds * 2 end
for _ = 1, batches do least = math.min(least, seconds(rounds)) end
print(helpers.to_json({seconds = least / rounds / #inputs.xs, results = results}))
