local output, text = require("output"), require("text")
local out, n = output.buffer, tonumber(arg[1])

local clubs = {
  "Ashford Town", "Béziers", "Córdoba Atlético", "Dunmore", "Eskişehir", "Fürth 04",
  "Glenavon Rovers", "Häcken", "Ilkley", "Jönköping Södra", "Kelso", "Łódź United",
}

local function matches(season)
  local all, count = {}, 0
  for home = 0, #clubs - 1 do
    for away = 0, #clubs - 1 do
      if home ~= away then
        local seed = (season + 17 * home + 3) * (season + 31 * away + 5) % 1009
        count = count + 1
        all[count] = {home = home + 1, away = away + 1, x = seed % 5, y = seed % 3}
      end
    end
  end
  return all
end

local function record_result(team, scored, conceded)
  local result = scored > conceded and "W" or scored == conceded and "D" or "L"
  team.scored = team.scored + scored
  team.conceded = team.conceded + conceded
  team.points = team.points + (result == "W" and 3 or result == "D" and 1 or 0)
  team.form = team.form .. result
end

local function ranks_above(a, b)
  if a.points ~= b.points then return a.points > b.points end
  local lead = (a.scored - a.conceded) - (b.scored - b.conceded)
  if lead ~= 0 then return lead > 0 end
  return a.index < b.index
end

local function standings(season)
  local teams = {}
  for i, name in ipairs(clubs) do
    teams[i] = {index = i, name = name, scored = 0, conceded = 0, points = 0, form = ""}
  end
  for _, match in ipairs(matches(season)) do
    record_result(teams[match.home], match.x, match.y)
    record_result(teams[match.away], match.y, match.x)
  end
  table.sort(teams, ranks_above)
  return teams
end

local function put_table(rows)
  local widths = {}
  for _, row in ipairs(rows) do
    for i = 1, #row do widths[i] = math.max(widths[i] or 0, text.count_code_points(row[i])) end
  end
  for _, row in ipairs(rows) do
    for i = 1, #row do
      out:put("| ", row[i], (" "):rep(widths[i] - text.count_code_points(row[i]) + 1))
    end
    out:put("|\n")
  end
end

for season = 0, n - 1 do
  out:put("Season ", season + 1, "\n")
  local rows = {{"#", "Club", "Goals", "Difference", "Points", "Form"}}
  for i, t in ipairs(standings(season)) do
    rows[i + 1] = {
      tostring(i), t.name, t.scored .. ":" .. t.conceded,
      ("%+d"):format(t.scored - t.conceded), tostring(t.points), t.form:sub(-5),
    }
  end
  put_table(rows)
  output.drain()
end
output.flush()
