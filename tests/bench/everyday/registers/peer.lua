local output, text = require("output"), require("text")
local out, n = output.buffer, tonumber(arg[1])

local kinds = {"uart", "spi", "timer", "dma_channel", "adc"}
local known_fields = {
  {name = "enable", writable = true, help = "Starts the unit"},
  {name = "clock_divider", writable = true, help = 'Divides the "bus" clock'},
  {name = "busy", writable = false, help = "Set while a transfer runs"},
  {name = "irq_mask", writable = true, help = "One bit for each cause;\n0 silences it"},
  {name = "fifo_level", writable = false, help = "Entries waiting, see docs\\fifo"},
  {name = "mode", writable = true, help = "Selects the protocol"},
  {name = "error", writable = false, help = "Cleared by reading"},
}

local function make_device(i)
  local fields = {}
  for k = 0, 2 + i % 4 do
    local known = known_fields[(i + k) % 7 + 1]
    fields[k + 1] = {
      name = known.name, writable = known.writable, help = known.help,
      width = 1 + (i + 3 * k) % 5, shift = 0, mask = 0,
    }
  end
  return {name = kinds[i % 5 + 1] .. i, base = 0x40000000 + i * 0x400, fields = fields}
end

local function lay_out(fields)
  local shift = 0
  for _, field in ipairs(fields) do
    field.shift, field.mask = shift, bit.lshift(bit.lshift(1, field.width) - 1, shift)
    shift = shift + field.width
  end
end

local function hex(x) return ("0x%08Xu"):format(x) end

local function put_defines(device)
  local prefix = device.name:upper()
  local names, values = {prefix .. "_BASE"}, {hex(device.base)}
  for i, field in ipairs(device.fields) do
    local macro = prefix .. "_" .. field.name:upper()
    names[2 * i], values[2 * i] = macro .. "_SHIFT", field.shift
    names[2 * i + 1], values[2 * i + 1] = macro .. "_MASK", hex(field.mask)
  end
  local width = 0
  for i = 1, #names do width = math.max(width, #names[i]) end
  for i = 1, #names do
    out:put("#define ", names[i], (" "):rep(width - #names[i] + 1), values[i], "\n")
  end
end

local function put_setter(owner, field)
  local macro = (owner .. "_" .. field.name):upper()
  out:put("static inline void ", owner, "_set_", field.name, "(uint32_t *reg, uint32_t value) {\n")
  out:put("    *reg = (*reg & ~", macro, "_MASK) | (value << ", macro, "_SHIFT);\n}\n")
end

local function put_header(device)
  local name, fields = device.name, device.fields
  lay_out(fields)
  out:put("/* ", name, ": ")
  for i, field in ipairs(fields) do out:put(i > 1 and ", " or "", field.name) end
  out:put(" */\n")
  put_defines(device)
  for _, field in ipairs(fields) do
    if field.writable then put_setter(name, field) end
  end
  out:put("static const char *const ", name, "_help[", #fields, "] = {\n")
  for _, field in ipairs(fields) do out:put('    "', text.escape_quoted(field.help), '",\n') end
  out:put("};\n")
end

for i = 0, n - 1 do
  put_header(make_device(i))
  output.drain()
end
output.flush()
