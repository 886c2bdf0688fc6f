local output, text = require("output"), require("text")
local out, n = output.buffer, tonumber(arg[1])

local people = {"Amara Obi", "Lee, Jun", "Sofia Marin", "Tom Reed", "Ines Costa"}
local projects = {"website", "migration", "audit", "mobile app", "training", "support"}
local notes = {
  "Review and fixes", "Call with client, then notes", 'Wrote the "quick start"', "Testing",
  "Planning, estimates", "Deployment", "Pairing",
}
local rates = {
  website = 80, migration = 110, audit = 140, ["mobile app"] = 95, training = 70, support = 60,
}

local function entries(week)
  local all = {}
  for day = 1, 5 do
    for p, person in ipairs(people) do
      for slot = 0, 2 do
        local seed = (week + 7 * day + 3) * (31 * (p - 1) + 11 * slot + week + 1) % 997
        all[#all + 1] = {
          day = day, person = person, project = projects[seed % 6 + 1], note = notes[seed % 7 + 1],
          minutes = 15 * (1 + seed % 11), billable = seed % 5 ~= 0,
        }
      end
    end
  end
  return all
end

local function cell(s)
  if s:find('"', 1, true) then return '"' .. s:gsub('"', '""') .. '"' end
  if s:find(",", 1, true) or s:find("\n", 1, true) then return '"' .. s .. '"' end
  return s
end

local function initials(name)
  local letters = ""
  for _, part in ipairs(text.split(name, " ")) do letters = letters .. part:sub(1, 1) end
  return letters
end

local function put_figures(minutes, fee)
  out:putf(",%d:%02d,%.2f\n", math.floor(minutes / 60), minutes % 60, fee)
end

local function put_project(week, name, run)
  local team, minutes, fees = {}, 0, 0
  for _, entry in ipairs(run) do
    local fee = entry.minutes / 60 * rates[name]
    out:put(week, ",", entry.day, ",", cell(name), ",", cell(entry.person), ",", cell(entry.note))
    put_figures(entry.minutes, fee)
    team[initials(entry.person)], minutes, fees = true, minutes + entry.minutes, fees + fee
  end
  local members = table.concat(text.sorted_keys(team), "+")
  out:put(week, ",all,", cell(name:upper()), ",", cell(members), ",", #run, " entries")
  put_figures(minutes, fees)
end

out:put("week,day,project,person,note,time,fee\n")
for week = 1, n do
  -- Lua has no stable sort, so this groups the entries and sorts the groups.
  local runs = {}
  for _, entry in ipairs(entries(week)) do
    if entry.billable then
      local run = runs[entry.project] or {}
      runs[entry.project], run[#run + 1] = run, entry
    end
  end
  for _, name in ipairs(text.sorted_keys(runs)) do put_project(week, name, runs[name]) end
  output.drain()
end
output.flush()
