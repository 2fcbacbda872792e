-- Reads and writes REAPER's tempo map. One kind of marker carries both a tempo and, if it has one, a metre.
-- A ramp runs to the next marker's tempo, and is linear in time: so its tempo squared is linear in quarters.

local hand_over, project = ...
local ruler = {}

local SAME_QUARTERS, SAME_SECONDS, SAME_BPM = 1e-5, 1e-7, 1e-7
local FINEST_DENOMINATOR = 64
-- A ramp that ends in a jump of tempo needs a marker of its own, this far before the jump.
local RAMP_END_QUARTERS = 1 / 64
-- A marker's flags for a click pattern of its own, and for a new start of the ruler's grid.
local SETS_CLICK, RESETS_GRID = 8, 16
-- Bar lines this close are the same, and a pattern is asked for this long after its marker.
local SAME_LINE_SECONDS = 0.001

local function markers ()
  local found = {}
  for index = 0, reaper.CountTempoTimeSigMarkers (project) - 1 do
    local _, seconds, _, _, bpm, numerator, denominator, ramps = reaper.GetTempoTimeSigMarker (project, index)
    found[#found + 1] = { seconds = seconds, bpm = bpm, ramps = ramps, numerator = math.max (0, numerator),
      denominator = math.max (0, denominator),
      flags = reaper.GetSetTempoTimeSigMarkerFlag (project, index, 0, false) & (SETS_CLICK | RESETS_GRID) }
  end
  return found
end

-- A partial measure becomes a whole one of a shorter metre.
local function metre_of (measure)
  local _, from, to, _, denominator = reaper.TimeMap_GetMeasureInfo (project, measure)
  while denominator <= FINEST_DENOMINATOR do
    local numerator = math.floor ((to - from) * denominator / 4 + 0.5)
    if numerator > 0 and math.abs (4 * numerator / denominator - (to - from)) < SAME_QUARTERS then
      return { quarters = from, numerator = numerator, denominator = denominator }
    end
    denominator = 2 * denominator
  end
  hand_over.refuse (("Measure %d of the project is cut short between two beats. Move the time signature after it "
    .. "to a beat, and run the action again."):format (measure + 1))
end

function ruler.seconds_at (quarters) return reaper.TimeMap2_QNToTime (project, quarters) end

function ruler.metre_at (quarters)
  local _, measure = reaper.TimeMap2_timeToBeats (project, ruler.seconds_at (quarters + SAME_QUARTERS))
  local _, from, _, numerator, denominator = reaper.TimeMap_GetMeasureInfo (project, measure)
  return numerator, denominator, math.abs (from - quarters) < SAME_QUARTERS
end

-- The ruler as hand_over.plan() takes it. A marker with a click pattern is something to keep, like an item.
function ruler.read ()
  local found = { seconds_at = ruler.seconds_at, tempo = {}, metre = {}, regions = {} }
  function found.bpm_at (quarters)
    return (select (3, reaper.TimeMap_GetTimeSigAtTime (project, ruler.seconds_at (quarters))))
  end
  local all = markers ()
  for _, marker in ipairs (all) do
    if marker.flags ~= 0 then table.insert (found.regions, { from = marker.seconds, to = marker.seconds }) end
  end
  if not all[1] or all[1].seconds > SAME_SECONDS then table.insert (all, 1, { seconds = 0, bpm = found.bpm_at (0) }) end
  for i, marker in ipairs (all) do
    local ramps = marker.ramps and all[i + 1] and math.abs (all[i + 1].bpm - marker.bpm) > SAME_BPM
    found.tempo[i] = { quarters = reaper.TimeMap2_timeToQN (project, marker.seconds), bpm = marker.bpm,
      end_bpm = ramps and all[i + 1].bpm or nil }
  end
  local _, last_measure = reaper.TimeMap2_timeToBeats (project, all[#all].seconds)
  for measure = 0, last_measure + 1 do found.metre[measure + 1] = metre_of (measure) end
  return found
end

-- The old markers with a click pattern or a grid of their own whose bars the plan still has, as metres with a `style`.
local function styled_bars (plan, old)
  local bars = {}
  for _, marker in ipairs (old) do
    for _, beat in ipairs (marker.flags ~= 0 and plan.beat or {}) do
      local bar = beat.downbeat and math.abs (beat.seconds - marker.seconds) < SAME_LINE_SECONDS
        and hand_over.in_force (plan.bar, beat.quarters)
      if bar and bar.numerator == marker.numerator then
        local _, click = reaper.TimeMap_GetMetronomePattern (project, marker.seconds + SAME_LINE_SECONDS, "EXTENDED")
        bars[#bars + 1] = { quarters = bar.quarters, numerator = bar.numerator, denominator = bar.denominator,
          style = { flags = marker.flags, click = click } }
      end
    end
  end
  return bars
end

-- A plan's changes of tempo and of metre, and some styled bars, as one list of { quarters, metre }, in order.
local function places_of (plan, styled)
  local places = {}
  for _, bar in ipairs (styled) do places[#places + 1] = { quarters = bar.quarters, metre = bar } end
  for i, tempo in ipairs (plan.tempo) do
    places[#places + 1] = { quarters = tempo.quarters }
    local following = plan.tempo[i + 1] or { quarters = plan.quarters }
    if tempo.end_bpm and math.abs (tempo.end_bpm - (following.bpm or 0)) > SAME_BPM then
      local quarters = math.max (following.quarters - RAMP_END_QUARTERS, (tempo.quarters + following.quarters) / 2)
      places[#places + 1] = { quarters = quarters, ends_ramp = true }
    end
  end
  for _, metre in ipairs (plan.metre) do places[#places + 1] = { quarters = metre.quarters, metre = metre } end
  table.sort (places, function (one, other) return one.quarters < other.quarters end)
  local merged = {}
  for _, place in ipairs (places) do
    local last = merged[#merged]
    if last and place.quarters < last.quarters + SAME_QUARTERS then
      if place.metre and not (last.metre or {}).style then last.quarters, last.metre = place.quarters, place.metre end
    else
      merged[#merged + 1] = place
    end
  end
  return merged
end

local function markers_for (plan, styled)
  local wanted = {}
  for i, place in ipairs (places_of (plan, styled)) do
    local tempo, index = hand_over.in_force (plan.tempo, place.quarters)
    local bpm, metre = tempo.bpm, place.metre or { numerator = 0, denominator = 0 }
    if tempo.end_bpm then
      local share = (place.quarters - tempo.quarters) / ((plan.tempo[index + 1] or plan).quarters - tempo.quarters)
      bpm = math.sqrt (bpm ^ 2 + share * (tempo.end_bpm ^ 2 - bpm ^ 2))
    end
    local last, seconds = wanted[i - 1], 0
    if last then
      seconds = last.seconds + 60 * (place.quarters - last.quarters) / (last.ramps and (last.bpm + bpm) / 2 or last.bpm)
    end
    wanted[i] = { quarters = place.quarters, seconds = seconds, bpm = bpm, numerator = metre.numerator,
      denominator = metre.denominator, ramps = tempo.end_bpm ~= nil and not place.ends_ramp, style = metre.style }
  end
  return wanted
end

local function same_marker (one, other)
  return one and other and math.abs (one.seconds - other.seconds) < SAME_SECONDS
    and math.abs (one.bpm - other.bpm) < SAME_BPM and one.ramps == other.ramps
    and one.numerator == other.numerator and one.denominator == other.denominator
end

local function restyle (index, marker)
  local flags = reaper.GetSetTempoTimeSigMarkerFlag (project, index, 0, false)
  reaper.GetSetTempoTimeSigMarkerFlag (project, index, flags | marker.style.flags, true)
  if marker.style.flags & SETS_CLICK ~= 0 then
    reaper.TimeMap_GetMetronomePattern (project, marker.seconds + SAME_LINE_SECONDS, "SET:" .. marker.style.click)
  end
end

-- With the timebase Beats, an edit moves every later marker. So the old ones go from the end backwards, and
-- the new ones come from the start onwards. The marker at time 0 cannot be deleted, only overwritten.
function ruler.write (plan)
  local old, kept = markers (), 0
  local wanted = markers_for (plan, styled_bars (plan, old))
  while same_marker (old[kept + 1], wanted[kept + 1]) do kept = kept + 1 end
  for index = #old - 1, math.max (1, kept), -1 do reaper.DeleteTempoTimeSigMarker (project, index) end
  for i = kept + 1, #wanted do
    local marker = wanted[i]
    reaper.SetTempoTimeSigMarker (project, i == 1 and #old > 0 and 0 or -1, marker.seconds, -1, -1, marker.bpm,
      marker.numerator, marker.denominator, marker.ramps)
    if marker.style then restyle (i - 1, marker) end
  end
  reaper.UpdateTimeline ()
end

return ruler
