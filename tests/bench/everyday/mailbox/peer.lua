local output, text = require("output"), require("text")
local out, n = output.buffer, tonumber(arg[1])

local names = {"Ada Byron", "Grace Hopper", "Alan Kay", "Barbara Liskov", "Ken Thompson"}
local subjects = {
  "Invoice overdue", "Re: Lost parcel", "RE: Fwd: Re: Wrong size", "Fwd: Opening hours",
}
local form = "Dear {name},\nwe have opened ticket {ticket} about '{topic}'."

local function mailbox_of(i)
  local name = names[i % 5 + 1]
  return name .. " <" .. name:gsub(" ", ".") .. "@Example" .. i % 9 .. ".org>"
end

local draft = require("string.buffer").new()
local function make_mail(i)
  draft:put("From: ", mailbox_of(i), "\nSUBJECT:  ", subjects[i % 4 + 1])
  draft:put("\nMessage-ID: <", i, "@mail.example.org>\n")
  if i % 3 ~= 0 then draft:put("Cc: ", mailbox_of(i + 1), ", ", mailbox_of(i + 3), "\n") end
  draft:put("\nHello,\n\nI ordered item ", i * 13 % 5000)
  draft:put(" two weeks ago and have heard nothing since.\n> Your order is on its way.\n")
  return draft:put("Could you look into it?\n--\nSent from my phone\n"):get()
end

local function parse_mail(mail)
  local gap, headers = mail:find("\n\n", 1, true), {}
  for _, line in ipairs(text.split(mail:sub(1, gap - 1), "\n")) do
    local colon = line:find(":", 1, true)
    headers[line:sub(1, colon - 1):lower()] = text.trim(line:sub(colon + 1))
  end
  return headers, text.split(mail:sub(gap + 2, -2), "\n")
end

local function address_of(mailbox)
  return mailbox:sub(mailbox:find("<", 1, true) + 1, -2):lower()
end

local function topic_of(subject)
  local prefix = subject:sub(1, 4):lower()
  if prefix == "re: " or prefix == "fwd:" then return topic_of(text.trim(subject:sub(5))) end
  return subject
end

local function reply(ticket, headers, body)
  local topic = topic_of(headers.subject)
  out:put("To: ", address_of(headers.from))
  if headers.cc then
    for _, mailbox in ipairs(text.split(headers.cc, ",")) do out:put(", ", address_of(mailbox)) end
  end
  out:put("\nSubject: Re: ", topic, "\nIn-Reply-To: ", headers["message-id"], "\n\n")
  local name = headers.from:sub(1, headers.from:find(" ", 1, true) - 1)
  out:put(form:gsub("{(%w+)}", {name = name, ticket = ticket, topic = topic}), "\n")
  for _, line in ipairs(body) do
    if line == "--" then break end
    out:put((line == "" or text.starts_with(line, ">")) and ">" or "> ", line, "\n")
  end
  out:put("\n")
end

for i = 0, n - 1 do
  reply(7000 + i, parse_mail(make_mail(i)))
  output.drain()
end
output.flush()
