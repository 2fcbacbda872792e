-- Splices seeded random results into seeded random rulers, and checks Ardour's map by sums of its own.

local hand_over = import ("hand_over")
local ruler = import ("ardour_ruler", hand_over)
local METRES = { { 4, 4 }, { 3, 4 }, { 2, 2 }, { 6, 8 }, { 7, 8 }, { 3, 2 }, { 5, 16 } }

-- Lua's own generator differs between systems.
local state = 1
local function random (count)
  state = (state * 1103515245 + 12345) % 2147483648
  return 1 + state // 65536 % count
end

-- Bars in the same metres for the same `shape`, at new tempi, after a lead-in that ends near `start` seconds.
local function random_result (shape, start)
  local lead_in = start // 2 * 4
  local result = { start = lead_in, metre = { { quarters = 0, numerator = 4, denominator = 4 } },
    tempo = { { quarters = 0, bpm = 118 + random (400) / 100 } } }
  local quarters, seconds, beats = lead_in, lead_in * 60 / result.tempo[1].bpm, {}
  for bar = 0, 7 do
    local numerator, denominator = table.unpack (METRES[1 + (shape + bar // 2 * (shape // 7)) % #METRES])
    table.insert (result.metre, { quarters = quarters, numerator = numerator, denominator = denominator })
    for _ = 1, numerator do
      if random (3) == 1 then table.insert (result.tempo, { quarters = quarters, bpm = 90 + random (9000) / 100 }) end
      beats[#beats + 1] = { quarters, seconds }
      quarters, seconds = quarters + 4 / denominator, seconds + 240 / denominator / result.tempo[#result.tempo].bpm
    end
  end
  result.quarters = quarters
  return result, beats
end

local function seconds_at (quarters) return at_quarter (quarters):samples () / 48000 end

local blank = Temporal.TempoMap.write_copy ()
Temporal.TempoMap.abort_update ()
for round = 1, 30 do
  Temporal.TempoMap.write_copy ()
  Temporal.TempoMap.update (blank)
  local kept = {}
  if round % 3 > 0 then
    local map = Temporal.TempoMap.write_copy ()
    map:set_meter (Temporal.Meter (2 + random (3), 4), at_quarter (0))
    map:set_tempo (Temporal.Tempo (100, 100 + 20 * (random (3) - 1), 4), at_quarter (0))
    map:set_tempo (Temporal.Tempo (110, 110 - 9 * (random (2) - 1), 4), at_quarter (10 + random (20)))
    map:set_meter (Temporal.Meter (6, 8), at_quarter (120))
    map:set_tempo (Temporal.Tempo (140, 80, 4), at_quarter (126))
    map:set_tempo (Temporal.Tempo (80, 80, 4), at_quarter (138))
    Temporal.TempoMap.update (map)
    for eighth = 0, 300 do
      local seconds = seconds_at (eighth / 2)
      if seconds < 12 or seconds > 65 then kept[#kept + 1] = { eighth / 2, seconds } end
    end
  end
  local memory, shape, moved = {}, random (49), 0
  for run = 1, 4 do
    -- The second run has the first one's ruler to go back to. The third and the fourth are after reopening.
    if run > 2 then memory = {} end
    if run % 2 == 0 then shape = random (49) end
    local result, beats = random_result (shape, 18 + 2 * (run // 4))
    local project = ruler.read ()
    project.regions, project.written = {}, {}
    local plan = hand_over.plan (result, project)
    local before = seconds_at (200)
    local fault = ruler.write (plan, memory, "")
    if fault then
      report ("refused", round, run, fault, math.abs (seconds_at (200) - before))
      break
    end
    moved = moved + (plan.later and plan.later.shift or 0)
    local worst = 0
    for _, beat in ipairs (beats) do worst = math.max (worst, math.abs (seconds_at (beat[1] + plan.shift) - beat[2])) end
    for _, was in ipairs (kept) do
      worst = math.max (worst, math.abs (seconds_at (was[1] + (was[2] > 65 and moved or 0)) - was[2]))
    end
    report ("written", round, run, worst)
  end
end
