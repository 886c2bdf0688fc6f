-- The workloads for LuaJIT, with string.buffer.
local data, output = require("data"), require("output")
local out, n = output.buffer, tonumber(arg[2])
local workloads = {}

function workloads.table()
  out:put("<table>\n")
  for r = 0, n - 1 do
    out:put("<tr>")
    for c = 0, 49 do out:put("<td>", r + c, "</td>") end
    out:put("</tr>\n")
    output.drain()
  end
  out:put("</table>\n")
end

function workloads.records()
  local hosts = data.hosts()
  for pass = 0, n - 1 do
    for i = 1, #hosts do
      local h = hosts[i]
      out:put("server ", h.name, ".", h.zone, ".internal:", h.port, " weight=", h.weight,
        h.tls and " ssl" or "", "; # pass ", pass, "\n")
    end
    output.drain()
  end
end

function workloads.codegen()
  local members = data.members
  for i = 0, n - 1 do
    local owner = "item" .. i
    out:put("/* Generated code: change the schema, not this file. */\nstruct ", owner, " {\n")
    for k = 1, #members do out:put("    ", members[k][1], " ", members[k][2], ";\n") end
    out:put("};\n")
    for k = 1, #members do
      local m = members[k]
      out:put("static inline ", m[1], " ", owner, "_get_", m[2], "(const struct ", owner,
        ' *self) {\n    assert(self != NULL && "', owner,
        ' must not be null");\n    return self->', m[2], ";\n}\n")
    end
    output.drain()
  end
end

function workloads.quoting()
  for i = 0, n - 1 do
    out:put(i, ": ", data.quote(data.notes[i % 3 + 1]), " [", i, ",", i + 0.5, "] ")
    for k = 0, 7 do out:put(string.char(97 + (i + k) % 26)) end
    out:put("\n")
    output.drain()
  end
end

-- The work is to build one string, so no side streams it.
function workloads.append()
  for i = 0, n - 1 do out:put("item ", i, ", ") end
end

workloads[arg[1]]()
output.flush()
