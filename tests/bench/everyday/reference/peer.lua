local output, text = require("output"), require("text")
local out, n, escape = output.buffer, tonumber(arg[1]), text.escape_html
local floor = math.floor

local modules = {"io", "net", "text", "time", "store"}
local verbs = {"open", "read_all", "find", "merge", "close", "retry_with", "parse"}
local parameter_names = {"path", "limit", "options", "callback"}
local types = {"int", "string", "bool", "Map<K, V>", "&Buffer"}
local summaries = {
  "Returns at once. Later calls wait for the first to end.",
  'Fails if size > limit && strict is set. The "lenient" mode truncates.',
  "Keeps the caller's order. It takes linear time.",
  "Has no effect on a closed handle.",
}

local function pick(list, i) return list[i % #list + 1] end

local function make_type(i)
  if i % 5 == 0 then return {list = make_type(floor(i / 5) + 1)} end
  if i % 5 == 1 then return {optional = make_type(floor(i / 5) + 2)} end
  if i % 5 == 2 then return {either = {pick(types, floor(i / 2)), {list = pick(types, i + 1)}}} end
  return pick(types, floor(i / 5))
end

local function make_function(i)
  local parameters = {}
  for k = 1, i % 4 do parameters[k] = {parameter_names[k], make_type((i + 7 * (k - 1)) % 200)} end
  return {
    name = pick(verbs, i), summary = pick(summaries, i), parameters = parameters,
    deprecated = i % 9 == 0,
  }
end

local function make_module(name, i, depth)
  local functions, children = {}, {}
  for k = 0, 2 do functions[k + 1] = make_function(3 * i + k) end
  if depth < i % 3 then children[1] = make_module(pick(modules, i + 2), i + 3, depth + 1) end
  return {name = name, functions = functions, children = children}
end

local function put_type(t)
  if type(t) == "string" then
    out:put("<var>", escape(t), "</var>")
  elseif t.list then
    out:put("[")
    put_type(t.list)
    out:put("]")
  elseif t.optional then
    put_type(t.optional)
    out:put("?")
  else
    for i, part in ipairs(t.either) do
      out:put(i == 1 and "(" or " | ")
      put_type(part)
    end
    out:put(")")
  end
end

local function put_entry(anchor, f, margin)
  local name = escape(f.name)
  out:put(margin, '    <dt id="', anchor, "-", name, '">', name, "(")
  for i, parameter in ipairs(f.parameters) do
    out:put(i > 1 and ", " or "", escape(parameter[1]), ": ")
    put_type(parameter[2])
  end
  out:put(")</dt>\n", margin, '    <dd title="', escape(f.summary), '">')
  if f.deprecated then out:put("<b>Deprecated.</b> ") end
  out:put(escape(f.summary:sub(1, f.summary:find(". ", 1, true) or -1)), "</dd>\n")
end

local function by_name(a, b) return a.name < b.name end

local function put_section(path, module, margin)
  path[#path + 1] = escape(module.name)
  local level, anchor = #path + 1, table.concat(path, "-")
  out:put(margin, "<section>\n", margin, "  <h", level, ">", table.concat(path, "::"))
  out:put("</h", level, ">\n", margin, "  <dl>\n")
  table.sort(module.functions, by_name)
  for _, f in ipairs(module.functions) do put_entry(anchor, f, margin) end
  out:put(margin, "  </dl>\n")
  for _, child in ipairs(module.children) do put_section(path, child, margin .. "  ") end
  out:put(margin, "</section>\n")
  path[#path] = nil
end

out:put("<html>\n<body>\n  <h1>Reference: ", n, ' modules</h1>\n  <div class="modules">\n')
for i = 0, n - 1 do
  put_section({}, make_module(pick(modules, i) .. i, i, 0), "    ")
  output.drain()
end
out:put("  </div>\n</body>\n</html>\n")
output.flush()
