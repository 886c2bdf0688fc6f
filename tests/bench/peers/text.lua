-- The text functions that the LuaJIT peers share. LuaJIT compiles plain searches and loops over
-- bytes but not patterns, so these turn to a pattern only when there is something to replace.
local text = {}

function text.split(s, separator)
  local parts, count, from = {}, 1, 1
  while true do
    local at, last = s:find(separator, from, true)
    if not at then break end
    parts[count] = s:sub(from, at - 1)
    count, from = count + 1, last + 1
  end
  parts[count] = s:sub(from)
  return parts
end

function text.trim(s)
  local first, last = 1, #s
  while s:byte(first) == 32 do first = first + 1 end
  while last > first and s:byte(last) == 32 do last = last - 1 end
  return s:sub(first, last)
end

function text.starts_with(s, prefix) return s:sub(1, #prefix) == prefix end

function text.ends_with(s, suffix) return s:sub(-#suffix) == suffix end

local function has(s, part) return s:find(part, 1, true) end

local ENTITIES = {
  ["&"] = "&amp;", ["<"] = "&lt;", [">"] = "&gt;", ['"'] = "&quot;", ["'"] = "&#39;",
}

function text.escape_html(s)
  if has(s, "&") or has(s, "<") or has(s, ">") or has(s, '"') or has(s, "'") then
    return (s:gsub("[&<>\"']", ENTITIES))
  end
  return s
end

local BACKSLASHED = {['"'] = '\\"', ["\\"] = "\\\\", ["\n"] = "\\n"}

-- The inside of a JSON or C string, for text whose only control character is the line feed.
function text.escape_quoted(s)
  if has(s, '"') or has(s, "\\") or has(s, "\n") then return (s:gsub('["\\\n]', BACKSLASHED)) end
  return s
end

local PERCENT_CODES = {}
for byte = 0, 255 do PERCENT_CODES[string.char(byte)] = ("%%%02X"):format(byte) end

function text.escape_url(s) return (s:gsub("[^%w._~-]", PERCENT_CODES)) end

function text.count_code_points(s)
  local count = 0
  for i = 1, #s do
    if bit.band(s:byte(i), 0xC0) ~= 0x80 then count = count + 1 end
  end
  return count
end

function text.sorted_keys(map)
  local keys = {}
  for key in pairs(map) do keys[#keys + 1] = key end
  table.sort(keys)
  return keys
end

return text
