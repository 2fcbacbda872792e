-- Reads and writes Ardour's tempo map.
--
-- A script can add and overwrite tempi and metres, but not remove them. Each keeps its bar and beat when
-- a metre changes, so the old ones are overwritten with what is in force where they end up. A tempo on
-- a beat that its bar no longer has goes to the next bar line in Ardour 8.12. In 7 and 9 it spoils the
-- order of the map, so there such a bar is counted in a finer unit, which keeps the beat.
--
-- Ardour 7 rounds a new tempo to whole quarters from the session's start, and Ardour 8 to whole beats from
-- there. So tempi are written while every metre is n/4, where both reach each beat of each bar.

local hand_over = ...
local ruler = {}

local TICKS_PER_QUARTER = 1920
local FARTHEST_QUARTER = 1000000
local PROBED_BAR = 20000
local SAME_BPM = 1e-6
-- A tempo is a ramp if it arrives more than this many samples from where a steady one would.
local RAMP_SAMPLES = 2
local SLOWEST_BPM, FASTEST_BPM, HALVINGS = 0.01, 10000, 60

function ruler.ticks_of (quarters) return math.floor (quarters * TICKS_PER_QUARTER + 0.5) end

function ruler.quarters_of (position) return position:ticks () / TICKS_PER_QUARTER end

function ruler.beats_of (ticks) return Temporal.Beats (ticks // TICKS_PER_QUARTER, ticks % TICKS_PER_QUARTER) end

function ruler.position_of (quarters) return Temporal.timepos_t.from_ticks (ruler.ticks_of (quarters)) end

local function beats_at (quarters) return ruler.beats_of (ruler.ticks_of (quarters)) end

-- A map of the script's own, equal to the session's.
local function copy_of_map ()
  local map = Temporal.TempoMap.write_copy ()
  Temporal.TempoMap.abort_update ()
  return map
end

local function install (map)
  Temporal.TempoMap.write_copy ()
  Temporal.TempoMap.update (map)
end

-- A map tells only what is in force at a place, so its points are found from the far end backwards.
local function points_of (map, getter, describe)
  local points, tick = {}, ruler.ticks_of (FARTHEST_QUARTER)
  while tick > 0 do
    local point = map[getter] (map, ruler.beats_of (tick - 1))
    tick = math.min (tick - 1, point:to_point ():time ():ticks ())
    local event = describe (point)
    event.quarters = tick / TICKS_PER_QUARTER
    table.insert (points, 1, event)
  end
  return points
end

-- Ardour's ramps are linear in quarters, so one lasts 60 * quarters * ln (end / start) / (end - start).
local function end_of_ramp (bpm, quarters, seconds)
  local low, high = SLOWEST_BPM, FASTEST_BPM
  for _ = 1, HALVINGS do
    local middle = (low + high) / 2
    if 60 * quarters * math.log (middle / bpm) / (middle - bpm) > seconds then low = middle else high = middle end
  end
  return low
end

-- The tempo at a position, on the way from the event with an index to the next.
local function bpm_within (tempi, index, quarters)
  local tempo, following = tempi[index], tempi[index + 1]
  if not (tempo.end_bpm and following) then return tempo.bpm end
  return tempo.bpm + (tempo.end_bpm - tempo.bpm) * (quarters - tempo.quarters) / (following.quarters - tempo.quarters)
end

-- A map as hand_over.plan() and hand_over.verify() take it.
local function read (map)
  local rate = Session:nominal_sample_rate ()
  local found = {}
  function found.seconds_at (quarters) return map:sample_at_beats (beats_at (quarters)) / rate end
  function found.bpm_at (quarters)
    return bpm_within (found.tempo, select (2, hand_over.in_force (found.tempo, quarters)), quarters)
  end
  function found.metre_at (quarters)
    -- On the very tick of a change, Ardour still gives the metre before it.
    local metre = map:meter_at_beats (ruler.beats_of (ruler.ticks_of (quarters) + 1))
    local place = map:bbt_at_beats (beats_at (quarters))
    return metre:divisions_per_bar (), metre:note_value (), place.beats == 1 and place.ticks == 0
  end
  found.metre = points_of (map, "meter_at_beats", function (point)
    return { numerator = point:divisions_per_bar (), denominator = point:note_value () }
  end)
  found.tempo = points_of (map, "tempo_at_beats", function (point)
    return { bpm = point:to_tempo ():quarter_notes_per_minute () }
  end)
  for i = 2, #found.tempo do
    local tempo, ends = found.tempo[i - 1], found.tempo[i].quarters
    local quarters, seconds = ends - tempo.quarters, found.seconds_at (ends) - found.seconds_at (tempo.quarters)
    if math.abs (seconds - quarters * 60 / tempo.bpm) * rate > RAMP_SAMPLES then
      tempo.end_bpm = end_of_ramp (tempo.bpm, quarters, seconds)
    end
  end
  return found
end

function ruler.read () return read (copy_of_map ()) end

-- Metres as a grid of bars, counted from 0. A bar's `count` is the beats before it: its position in n/4.
local function grid_of (metres)
  local grid, starts = {}, {}
  for i, metre in ipairs (metres) do
    local before, bars = starts[i - 1] or { bar = 0, count = 0, numerator = 0 }, 0
    if i > 1 then
      bars = math.floor ((metre.quarters - before.quarters) * before.denominator / 4 / before.numerator + 0.5)
    end
    starts[i] = { bar = before.bar + bars, count = before.count + bars * before.numerator,
      quarters = metre.quarters, numerator = metre.numerator, denominator = metre.denominator }
  end
  grid.starts = starts
  function grid.bar (bar)
    local i = #starts
    while starts[i].bar > bar do i = i - 1 end
    local start = starts[i]
    local beats = (bar - start.bar) * start.numerator
    return { count = start.count + beats, quarters = start.quarters + beats * 4 / start.denominator,
      numerator = start.numerator, denominator = start.denominator }
  end
  -- The bar and the beat, both from 0, that are nearest to a position.
  function grid.place (quarters)
    local start = hand_over.in_force (starts, quarters)
    local beats = math.floor ((quarters - start.quarters) * start.denominator / 4 + 0.5)
    return start.bar + beats // start.numerator, beats % start.numerator
  end
  return grid
end

local function set_metre (map, quarters, numerator, denominator)
  map:set_meter (Temporal.Meter (numerator, denominator), ruler.position_of (quarters))
end

local function set_tempo (map, quarters, tempo)
  map:set_tempo (Temporal.Tempo (tempo.bpm, tempo.end_bpm, 4), ruler.position_of (quarters))
end

-- The tempi that the map will have, by their count of beats: the plan's, and those that cannot go.
local function final_tempi (plan, old, old_grid, grid)
  local by_count, sorted = {}, {}
  local function at (bar_number, beat)
    local bar = grid.bar (bar_number)
    beat = math.min (beat, bar.numerator)
    local count = bar.count + beat
    if not by_count[count] then
      by_count[count] = { count = count, quarters = bar.quarters + beat * 4 / bar.denominator }
      sorted[#sorted + 1] = by_count[count]
    end
    return by_count[count]
  end
  for _, tempo in ipairs (plan.tempo) do at (grid.place (tempo.quarters)) end
  local landing = {}
  for i, tempo in ipairs (old.tempo) do landing[i] = at (old_grid.place (tempo.quarters)) end
  table.sort (sorted, function (one, other) return one.count < other.count end)
  for i, tempo in ipairs (sorted) do
    local _, index = hand_over.in_force (plan.tempo, tempo.quarters)
    tempo.bpm = bpm_within (plan.tempo, index, tempo.quarters)
    tempo.end_bpm = bpm_within (plan.tempo, index, (sorted[i + 1] or tempo).quarters)
  end
  return sorted, landing
end

local function moves_lost_beats_on ()
  local map = copy_of_map ()
  local grid = grid_of (read (map).metre)
  local far = grid.bar (PROBED_BAR).quarters
  set_metre (map, far, 7, 4)
  set_tempo (map, far + 6, { bpm = 60, end_bpm = 60 })
  set_metre (map, far, 3, 4)
  return map:tempo_at_beats (beats_at (far + 9)):to_point ():bbt ().beats == 1
end

-- The plan, with a finer unit in each bar that lacks the beat of an old tempo; and how many those are.
local function with_room_for (old, old_grid, plan)
  local grid, last_beat, last_bar = grid_of (plan.metre), {}, #plan.bar - 1
  for _, tempo in ipairs (old.tempo) do
    local bar, beat = old_grid.place (tempo.quarters)
    if beat >= grid.bar (bar).numerator then last_beat[bar], last_bar = beat, math.max (last_bar, bar + 1) end
  end
  if not next (last_beat) or moves_lost_beats_on () then return plan, 0 end
  local roomy, count = { tempo = plan.tempo, beat = plan.beat, bar = {}, metre = {} }, 0
  for number = 0, last_bar + 1 do
    local bar, before = grid.bar (number), roomy.bar[number] or {}
    count = count + (last_beat[number] and 1 or 0)
    while bar.numerator <= (last_beat[number] or 0) do
      bar.numerator, bar.denominator = 2 * bar.numerator, 2 * bar.denominator
    end
    table.insert (roomy.bar, bar)
    if bar.numerator ~= before.numerator or bar.denominator ~= before.denominator then table.insert (roomy.metre, bar) end
  end
  return roomy, count
end

-- Makes a map into the plan. Returns the plan as written, the number of its bars that are in a finer
-- unit, and whether old events were left over.
local function rewrite (map, wanted)
  -- A ramp that a script has set shows only once the map has been worked out again.
  set_metre (map, 0, read (map).metre_at (0))
  local old = read (map)
  local old_grid = grid_of (old.metre)
  local plan, finer_bars = with_room_for (old, old_grid, wanted)
  local grid = grid_of (plan.metre)
  local tempi, landing = final_tempi (plan, old, old_grid, grid)
  local bars, listed = {}, {}
  for _, starts in ipairs { old_grid.starts, grid.starts } do
    for _, start in ipairs (starts) do
      if not listed[start.bar] then bars[#bars + 1] = start.bar end
      listed[start.bar] = true
    end
  end
  -- Metres are always written from right to left, so that no bar is ever shorter than it ends up.
  table.sort (bars, function (one, other) return one > other end)

  for i = #old.metre, 1, -1 do set_metre (map, old.metre[i].quarters, old.metre[i].numerator, 4) end
  for i, tempo in ipairs (old.tempo) do
    local final = landing[i]
    local bar, beat = old_grid.place (tempo.quarters)
    -- An equal one is left alone, with its note value. The last may be a ramp that nothing shows yet.
    local equal = math.abs (tempo.bpm - final.bpm) + math.abs ((tempo.end_bpm or tempo.bpm) - final.end_bpm) < SAME_BPM
    if not equal or i == #old.tempo then set_tempo (map, old_grid.bar (bar).count + beat, final) end
    final.written = true
  end
  for _, bar in ipairs (bars) do set_metre (map, old_grid.bar (bar).count, grid.bar (bar).numerator, 4) end
  -- A tempo that went to the next bar line gets its time only when the map is worked out once more.
  set_metre (map, 0, grid.bar (0).numerator, 4)
  for _, tempo in ipairs (tempi) do
    if not tempo.written then set_tempo (map, tempo.count, tempo) end
  end
  for _, number in ipairs (bars) do
    local bar = grid.bar (number)
    set_metre (map, bar.count, bar.numerator, bar.denominator)
  end
  return plan, finer_bars, #tempi > #plan.tempo or #bars > #plan.metre
end

local function signature_of (found)
  local words = {}
  for _, tempo in ipairs (found.tempo) do
    words[#words + 1] = ("%g %.6f %.3f"):format (tempo.quarters, tempo.bpm, tempo.end_bpm or 0)
  end
  for _, metre in ipairs (found.metre) do
    words[#words + 1] = ("%g %d/%d"):format (metre.quarters, metre.numerator, metre.denominator)
  end
  return table.concat (words, ",")
end

-- In Ardour 7, importing a MIDI file's tempo replaces the whole map. Later versions paste it in.
local function can_clear () return Editor and io and not ARDOUR.LuaAPI.patch_change_list end

local function clear (folder)
  local path = folder .. "/blank.mid"
  local events = "\0\xFF\x51\3\x07\xA1\x20" .. "\0\xFF\x58\4\4\2\24\8" .. "\0\xFF\x2F\0"
  local file = assert (io.open (path, "wb"))
  file:write ("MThd", string.pack (">I4I2I2I2", 6, 0, 1, 960), "MTrk", string.pack (">s4", events))
  file:close ()
  local files = C.StringVector ()
  files:push_back (path)
  Editor:do_import (files, Editing.ImportDistinctFiles, Editing.ImportAsRegion,
    ARDOUR.SrcQuality.SrcBest, ARDOUR.MidiTrackNameSource.SMFTrackName,
    ARDOUR.MidiTempoMapDisposition.SMFTempoUse, Temporal.timepos_t (0), ARDOUR.PluginInfo (),
    ARDOUR.Track (), false)
  os.remove (path)
end

-- Gives the session the plan's ruler and reads it back. If it is wrong, the old one is put back. Returns
-- the fault in words or nil, and the number of bars in a finer unit. `memory` lasts from run to run: while
-- the session still has the ruler that we wrote, we start again from the one before, and leave nothing
-- over. `folder` is for a passing file.
function ruler.write (wanted, memory, folder)
  local was = copy_of_map ()
  local done, fault, finer_bars = pcall (function ()
    if memory.written == signature_of (read (was)) then install (memory.base) end
    local base, map = copy_of_map (), copy_of_map ()
    local plan, finer, left_over = rewrite (map, wanted)
    if left_over and can_clear () then
      clear (folder)
      base, map = copy_of_map (), copy_of_map ()
      plan, finer = rewrite (map, wanted)
    end
    install (map)
    local written = ruler.read ()
    local wrong = hand_over.verify (plan, written)
    if not wrong then memory.base, memory.written = base, signature_of (written) end
    return wrong, finer
  end)
  if fault then install (was) end
  return fault and (done and fault or "it refused a step: " .. tostring (fault)), finer_bars
end

return ruler
