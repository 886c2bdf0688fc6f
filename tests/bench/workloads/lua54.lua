-- The workloads for Lua 5.4, which write each line to a stream with a buffer of 64 KiB.
local data = require("data")
local write, n = io.write, tonumber(arg[2])
local workloads = {}

function workloads.table()
  write("<table>\n")
  local row = {}
  for r = 0, n - 1 do
    for c = 0, 49 do row[c + 1] = r + c end
    write("<tr><td>", table.concat(row, "</td><td>"), "</td></tr>\n")
  end
  write("</table>\n")
end

function workloads.records()
  local hosts = data.hosts()
  for pass = 0, n - 1 do
    for _, h in ipairs(hosts) do
      write("server " .. h.name .. "." .. h.zone .. ".internal:" .. h.port .. " weight="
        .. h.weight .. (h.tls and " ssl" or "") .. "; # pass " .. pass .. "\n")
    end
  end
end

function workloads.codegen()
  for i = 0, n - 1 do
    local owner = "item" .. i
    write("/* Generated code: change the schema, not this file. */\nstruct " .. owner .. " {\n")
    for _, m in ipairs(data.members) do write("    " .. m[1] .. " " .. m[2] .. ";\n") end
    write("};\n")
    for _, m in ipairs(data.members) do
      write("static inline " .. m[1] .. " " .. owner .. "_get_" .. m[2] .. "(const struct "
        .. owner .. ' *self) {\n    assert(self != NULL && "' .. owner
        .. ' must not be null");\n    return self->' .. m[2] .. ";\n}\n")
    end
  end
end

function workloads.quoting()
  local codes = {}
  for i = 0, n - 1 do
    for k = 0, 7 do codes[k + 1] = 97 + (i + k) % 26 end
    write(i .. ": " .. data.quote(data.notes[i % 3 + 1]) .. " [" .. i .. "," .. (i + 0.5) .. "] "
      .. string.char(table.unpack(codes)) .. "\n")
  end
end

-- The work is to build one string, so no side streams it.
function workloads.append()
  local pieces = {}
  for i = 0, n - 1 do pieces[i + 1] = "item " .. i .. ", " end
  write(table.concat(pieces))
end

io.stdout:setvbuf("full", 65536)
workloads[arg[1]]()
