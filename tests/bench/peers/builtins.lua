-- Equivalents of the built-ins that Lua's library lacks: the names that builtin_loop.lua offers.
local text, new_table = require("text"), require("table.new")
local lib = {text = text, math = math, table = table, tonumber = tonumber, tostring = tostring}

function lib.add(a, b) return a + b end
function lib.subtract(a, b) return a - b end
function lib.double(v) return v * 2 end
function lib.is_large(v) return v > 500 end
function lib.age_of(person) return person.age end
function lib.by_age(a, b) return a.age < b.age or a.age == b.age and a.id < b.id end

function lib.pad_left(s, width) return (" "):rep(width - #s) .. s end
function lib.pad_right(s, width) return s .. (" "):rep(width - #s) end

local wrapped = require("string.buffer").new()

function lib.wrap(s, width)
  local start = 1
  while #s - start >= width do
    local space = start + width
    while s:byte(space) ~= 32 do space = space - 1 end
    wrapped:put(s:sub(start, space - 1), "\n")
    start = space + 1
  end
  return wrapped:put(s:sub(start)):get()
end

function lib.with_commas(n)
  if n < 1000 then return ("%d"):format(n) end
  return ("%s,%03d"):format(lib.with_commas(math.floor(n / 1000)), n % 1000)
end

function lib.single_quoted(s, quote)
  return "'" .. (s:find("'", 1, true) and s:gsub("'", quote) or s) .. "'"
end

function lib.escape_csv(s)
  if not s:find('[",\r\n]') then return s end
  return '"' .. s:gsub('"', '""') .. '"'
end

function lib.indices(list)
  local result = new_table(#list, 0)
  for i = 1, #list do result[i] = i - 1 end
  return result
end

function lib.enumerate(list)
  local result = new_table(#list, 0)
  for i = 1, #list do result[i] = {i - 1, list[i]} end
  return result
end

function lib.concat(lists)
  local count = 0
  for i = 1, #lists do count = count + #lists[i] end
  local result, at = new_table(count, 0), 0
  for i = 1, #lists do
    local list = lists[i]
    for k = 1, #list do result[at + k] = list[k] end
    at = at + #list
  end
  return result
end

function lib.slice(list, first, last)
  local result = new_table(last - first + 1, 0)
  for i = first, last do result[i - first + 1] = list[i] end
  return result
end

function lib.chunks(list, size)
  local result = new_table(math.ceil(#list / size), 0)
  for i = 1, #list, size do
    result[(i - 1) / size + 1] = lib.slice(list, i, math.min(i + size - 1, #list))
  end
  return result
end

function lib.unique(list)
  local result, seen, count = {}, {}, 0
  for i = 1, #list do
    local value = list[i]
    if not seen[value] then
      count = count + 1
      seen[value], result[count] = true, value
    end
  end
  return result
end

function lib.group_by(list, key_of)
  local result, groups = {}, {}
  for i = 1, #list do
    local key = key_of(list[i])
    local group = groups[key]
    if group then
      group[#group + 1] = list[i]
    else
      groups[key] = {list[i]}
      result[#result + 1] = {key, groups[key]}
    end
  end
  return result
end

function lib.reverse(list)
  local count = #list
  local result = new_table(count, 0)
  for i = 1, count do result[i] = list[count + 1 - i] end
  return result
end

function lib.contains(list, value)
  for i = 1, #list do
    if list[i] == value then return true end
  end
  return false
end

function lib.same_elements(a, b)
  for i = 1, #a do
    if a[i] ~= b[i] then return false end
  end
  return #a == #b
end

function lib.sorted(list, is_before)
  local result = lib.slice(list, 1, #list)
  table.sort(result, is_before)
  return result
end

function lib.map(list, f)
  local result = new_table(#list, 0)
  for i = 1, #list do result[i] = f(list[i]) end
  return result
end

function lib.filter(list, keeps)
  local result, count = {}, 0
  for i = 1, #list do
    if keeps(list[i]) then
      count = count + 1
      result[count] = list[i]
    end
  end
  return result
end

function lib.reduce(list, f)
  local result = list[1]
  for i = 2, #list do result = f(result, list[i]) end
  return result
end

function lib.transpose(rows)
  local columns = new_table(#rows[1], 0)
  for k = 1, #rows[1] do
    local column = new_table(#rows, 0)
    for i = 1, #rows do column[i] = rows[i][k] end
    columns[k] = column
  end
  return columns
end

function lib.merge(first, second)
  local result = {}
  for key, value in pairs(first) do result[key] = value end
  for key, value in pairs(second) do result[key] = value end
  return result
end

local json = require("string.buffer").new()

local function put_json(value)
  if type(value) == "string" then
    json:put('"', text.escape_quoted(value), '"')
  elseif type(value) ~= "table" then
    json:put(tostring(value))
  elseif value[1] ~= nil or next(value) == nil then
    json:put("[")
    for i = 1, #value do
      if i > 1 then json:put(",") end
      put_json(value[i])
    end
    json:put("]")
  else
    for i, key in ipairs(text.sorted_keys(value)) do
      json:put(i > 1 and ',"' or '{"', text.escape_quoted(key), '":')
      put_json(value[key])
    end
    json:put("}")
  end
end

function lib.to_json(value)
  put_json(value)
  return json:get()
end

return lib
