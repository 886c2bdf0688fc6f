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

local function level(status) return status >= 500 and "error" or status >= 400 and "warn" or "info" end

local LINE = '(%S+) %S+ (%S+) %[(%d+)%] "(%S+) ([^ ?]+)[^"]*" (%d+) (%d+)\n'
for day = 0, n - 1 do
  local hits, bytes = 0, 0
  for address, user, time, method, path, status, digits in make_log(day):gmatch(LINE) do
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
