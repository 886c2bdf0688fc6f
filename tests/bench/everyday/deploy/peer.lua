local output, text = require("output"), require("text")
local out, n = output.buffer, tonumber(arg[1])

local defaults = {
  replicas = 1,
  image = {registry = "registry.example.com", pull = "IfNotPresent"},
  resources = {limits = {cpu = 500, memory = "256Mi"}, requests = {cpu = 100, memory = "64Mi"}},
  logging = {level = "info", json = true, pattern = '%t "%m"'},
  ports = {8080},
}
local stages = {
  {stage = "test", logging = {level = "debug", json = false}},
  {stage = "staging", replicas = 2, image = {pull = "Always"}},
  {stage = "live", replicas = 6, resources = {limits = {memory = "1Gi"}}, ports = {80, 443}},
}
local teams = {"billing", "search", "accounts", "mail"}

local function make_service(i)
  local team, env = teams[i % 4 + 1], {}
  for k = 0, i % 3 do
    env[team:upper() .. "_URL_" .. k] = "http://" .. team .. "-" .. k .. ".internal"
  end
  local own = {name = team .. "-" .. i, image = {tag = "v1." .. i % 40 .. "." .. i % 7}, env = env}
  if i % 5 == 0 then own.resources = {requests = {cpu = 200 + i % 300}} end
  return own
end

local function is_section(value) return type(value) == "table" and value[1] == nil end

local function overlay(base, changes)
  local merged = {}
  for key, value in pairs(base) do merged[key] = value end
  for key, value in pairs(changes) do
    merged[key] = is_section(value) and base[key] and overlay(base[key], value) or value
  end
  return merged
end

local function put_yaml(settings, margin)
  for _, key in ipairs(text.sorted_keys(settings)) do
    local value = settings[key]
    if is_section(value) then
      out:put(margin, key, ":\n")
      put_yaml(value, margin .. "  ")
    elseif type(value) == "table" then
      out:put(margin, key, ":\n")
      for _, item in ipairs(value) do out:put(margin, "  - ", item, "\n") end
    elseif type(value) == "string" then
      out:put(margin, key, ': "', text.escape_quoted(value), '"\n')
    else
      out:put(margin, key, ": ", tostring(value), "\n")
    end
  end
end

for i = 0, n - 1 do
  out:put("---\n")
  put_yaml(overlay(overlay(defaults, stages[i % 3 + 1]), make_service(i)), "")
  output.drain()
end
output.flush()
