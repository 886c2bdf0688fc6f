-- What the workloads of both Luas start from.
local data = {}

data.notes = {"plain text of ordinary length", 'she said "yes" twice', "price in $USD per unit"}
data.members = {
  {"int", "id"}, {"double", "mass"}, {"const char *", "label"}, {"unsigned", "flags"},
}

function data.hosts()
  local zones, hosts = {"north", "south", "east", "west"}, {}
  for i = 0, 999 do
    hosts[i + 1] = {
      name = "node-" .. i, port = 8000 + i, weight = i + 0.25, tls = i % 3 == 0,
      zone = zones[i % 4 + 1],
    }
  end
  return hosts
end

function data.quote(s) return '"' .. s:gsub('"', '"_'):gsub("%$([%a_({%[])", "$_%1") .. '"' end

return data
