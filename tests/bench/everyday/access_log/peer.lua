local output, text = require("output"), require("text")
local out, n = output.buffer, tonumber(arg[1])

local targets = {
  "/api/v2/orders?page=3&sort=date", "/healthz", "/static/site.css", "/login",
  "/api/v2/customers/search?q=smith", "/docs/getting-started/", "/checkout/basket",
}
local methods = {"GET", "GET", "POST", "DELETE"}
local codes = {200, 200, 200, 304, 200, 404, 200, 201, 503, 200, 200}

local log = require("string.buffer").new()
local function make_log(day)
  for i = day * 500, (day + 1) * 500 - 1 do
    log:putf('10.0.%d.%d - user%d [%d] "%s %s HTTP/1.1" %d %d\n', i % 13, i * 7 % 251, i % 97,
      1700000000 + i, methods[i % 4 + 1], targets[i % 7 + 1], codes[i % 11 + 1], i * 7919 % 50000)
  end
  return log:get()
end

local function level(status)
  return status >= 500 and "error" or status >= 400 and "warn" or "info"
end

-- The text from `from` up to the next `mark`, and the place after the mark. LuaJIT compiles this,
-- so it is faster than one pattern for the whole line.
local function take(s, from, mark)
  local at, last = s:find(mark, from, true)
  return s:sub(from, at - 1), last + 1
end

for day = 0, n - 1 do
  local s, at, hits, bytes = make_log(day), 1, 0, 0
  while at <= #s do
    local address, user, time, method, target, status, digits, _
    address, at = take(s, at, " ")
    _, at = take(s, at, " ")
    user, at = take(s, at, " [")
    time, at = take(s, at, '] "')
    method, at = take(s, at, " ")
    target, at = take(s, at, " ")
    _, at = take(s, at, '" ')
    status, at = take(s, at, " ")
    digits, at = take(s, at, "\n")
    local path = target:sub(1, (target:find("?", 1, true) or 0) - 1)
    if not (text.starts_with(path, "/health") or text.ends_with(path, ".css")) then
      local size = tonumber(digits)
      out:put("time=", time, " level=", level(tonumber(status)), " user=", user, " ip=", address)
      out:put(" op=", method:lower(), (path:gsub("/", ".")), " bytes=", size, "\n")
      output.drain()
      hits, bytes = hits + 1, bytes + size
    end
  end
  out:put("# day ", day, ": ", hits, " hits, ", bytes, " bytes\n")
end
output.flush()
