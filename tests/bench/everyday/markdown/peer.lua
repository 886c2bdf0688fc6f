local output, text = require("output"), require("text")
local out, n = output.buffer, tonumber(arg[1])

local topics = {"Installing on Linux", "What's new?", "Input & output", "Limits, and why", "FAQ"}

local draft = require("string.buffer").new()
local function note(i)
  draft:put("# ", topics[i % 5 + 1], " (part ", i, ")\n\n")
  draft:put("Run `make -j", 1 + i % 8, "` first, and wait until the build has finished.\n")
  draft:put("  It needs a compiler that accepts `vector<int>` and about ", i % 900)
  draft:put(" MB of disk.\n\n## Steps for ", topics[i % 3 + 1], "\n")
  for step = 0, i % 4 do draft:put("- Check item ", step, " with `test -f out/", i, "`\n") end
  return draft:put("\nThat is all there is to it.\n"):get()
end

local function put_inline(line)
  for i, part in ipairs(text.split(line, "`")) do
    if i % 2 == 1 then
      out:put(text.escape_html(part))
    else
      out:put("<code>", text.escape_html(part), "</code>")
    end
  end
end

local function put_anchor(title)
  local lower = title:lower()
  for i = 1, #lower do
    local code = lower:byte(i)
    if code >= 97 and code <= 122 or code >= 48 and code <= 57 then
      out:put(string.char(code))
    elseif code == 32 then
      out:put("-")
    end
  end
end

local function put_heading(line)
  local level = line:find(" ", 1, true) - 1
  local title = line:sub(level + 2)
  out:put("<h", level, ' id="')
  put_anchor(title)
  out:put('">')
  put_inline(title)
  out:put("</h", level, ">\n")
end

local function block_of(line)
  if line == "" or text.starts_with(line, "#") then return nil end
  return text.starts_with(line, "- ") and "ul" or "p"
end

local function convert(source)
  local open
  for _, untrimmed in ipairs(text.split(source, "\n")) do
    local line = text.trim(untrimmed)
    local block = block_of(line)
    if block ~= open then
      if open then out:put("</", open, ">\n") end
      if block then out:put("<", block, ">\n") end
      open = block
    end
    if block == "ul" then
      out:put("<li>")
      put_inline(line:sub(3))
      out:put("</li>\n")
    elseif block == "p" then
      put_inline(line)
      out:put("\n")
    elseif line ~= "" then
      put_heading(line)
    end
  end
  if open then out:put("</", open, ">\n") end
end

for i = 0, n - 1 do
  convert(note(i))
  output.drain()
end
output.flush()
