-- What every host's action does with the plugin's answer: read it, plan the project's new ruler, and
-- verify what the host made of that. It calls nothing of a host's. docs/bridge.md describes the answer.
--
-- Positions are quarter notes from the project's start, and tempi are quarters a minute.
--   metre  { quarters, numerator, denominator }, on a bar line
--   tempo  { quarters, bpm, end_bpm }; end_bpm only for a ramp, which ends at the next tempo
--   span   { from, to } in seconds

local hand_over = {}

local TOLERANCE_SECONDS = 0.002
-- Lines closer than this are the same line.
local SAME_SECONDS, SAME_QUARTERS, SAME_BPM = 0.0002, 1e-4, 1e-6
-- The ruler of a new project, in every host.
local BLANK_TEMPO, BLANK_METRE = { bpm = 120 }, { numerator = 4, denominator = 4 }
-- MIDI that starts this long before the take and outlasts it belongs to the whole project, not to the take.
local PROJECT_WIDE_SECONDS = 15
-- Bars of two takes may overlap by this much, as a last bar is filled up with rests.
local SHARED_SECONDS = 4

local COLUMNS = {
  metre = { "quarters", "numerator", "denominator" },
  tempo = { "quarters", "bpm" },
  note = { "quarters", "end_quarters", "channel", "pitch", "velocity" },
  control = { "quarters", "channel", "controller", "value" },
  program = { "quarters", "channel", "program" },
  bend = { "quarters", "channel", "value" },
}

-- Ends the action. Its pcall gets a table whose `why` is for the user.
function hand_over.refuse (why) error ({ why = why }) end

-- The folder in which the plugin answers, given a function that reads an environment variable; nil if unknown.
function hand_over.folder (variable)
  local function under (name, folder)
    local value = variable (name)
    return value and value ~= "" and value .. folder .. "/hand-over" or nil
  end
  return under ("TACTUS_DATA", "") or under ("LOCALAPPDATA", "/Tactus")
    or under ("XDG_DATA_HOME", "/tactus") or under ("HOME", "/.local/share/tactus")
end

-- The answer as { start, quarters, score, warning, metre, tempo, marker, track }. A marker is { quarters, text };
-- a track is { key, name, note, control, program, bend }, with lists of the COLUMNS above.
function hand_over.read (text)
  if not text:find ("^tactus%-hand%-over\t1\n") then
    hand_over.refuse ("This action is from another version of Tactus. Install Tactus again.")
  end
  local result = { score = "", metre = {}, tempo = {}, marker = {}, track = {} }
  for line in text:gmatch ("[^\n]+") do
    local row = {}
    for field in (line .. "\t"):gmatch ("([^\t]*)\t") do row[#row + 1] = field end
    local kind = table.remove (row, 1)
    if kind == "error" then
      hand_over.refuse (row[1])
    elseif kind == "score" or kind == "warning" then
      result[kind] = row[1]
    elseif kind == "start" then
      result.start = tonumber (row[1])
    elseif kind == "end" then
      result.quarters = tonumber (row[1])
    elseif kind == "marker" then
      table.insert (result.marker, { quarters = tonumber (row[1]), text = row[2] })
    elseif kind == "track" then
      table.insert (result.track,
        { key = row[1] .. " " .. row[2], name = row[3], note = {}, control = {}, program = {}, bend = {} })
    elseif COLUMNS[kind] then
      local event = {}
      for i, column in ipairs (COLUMNS[kind]) do event[column] = tonumber (row[i]) end
      table.insert (result[kind] or result.track[#result.track][kind], event)
    end
  end
  if not (result.quarters and result.metre[1] and result.tempo[1]) then
    hand_over.refuse ("The answer from Tactus is incomplete. Run the action again.")
  end
  result.start = result.start or (result.marker[1] or result.metre[1]).quarters
  return result
end

-- The event that is in force at a position, and its index.
function hand_over.in_force (events, quarters)
  local low, high = 1, #events
  while low < high do
    local middle = (low + high + 1) // 2
    if events[middle].quarters <= quarters + SAME_QUARTERS then low = middle else high = middle - 1 end
  end
  return events[low], low
end

local in_force = hand_over.in_force

local function same_metre (one, other)
  return one.numerator == other.numerator and one.denominator == other.denominator
end

local function same_tempo (one, other)
  return not one.end_bpm and not other.end_bpm and math.abs (one.bpm - other.bpm) < SAME_BPM
end

local function without_repeats (events, same)
  local kept = {}
  for _, event in ipairs (events) do
    if #kept == 0 or not same (kept[#kept], event) then kept[#kept + 1] = event end
  end
  return kept
end

-- The result as a ruler; see plan() for what one has.
local function ruler_of (result)
  local seconds = { 0 }
  for i = 2, #result.tempo do
    local before = result.tempo[i - 1]
    seconds[i] = seconds[i - 1] + (result.tempo[i].quarters - before.quarters) * 60 / before.bpm
  end
  local function seconds_at (quarters)
    local tempo, i = in_force (result.tempo, quarters)
    return seconds[i] + (quarters - tempo.quarters) * 60 / tempo.bpm
  end
  return { metre = result.metre, tempo = result.tempo, seconds_at = seconds_at }
end

-- A ruler's beats from 0 to the first bar line that is `far_enough`, that line included. A beat is
-- { quarters, seconds, denominator, downbeat }, and lasts one unit of its metre.
local function beats_of (ruler, far_enough)
  local beats, quarters = {}, 0
  while true do
    local metre = in_force (ruler.metre, quarters)
    for number = 1, metre.numerator do
      local beat = { quarters = quarters, seconds = ruler.seconds_at (quarters), denominator = metre.denominator,
        downbeat = number == 1 }
      beats[#beats + 1] = beat
      if beat.downbeat and far_enough (beat) then return beats end
      quarters = quarters + 4 / metre.denominator
    end
  end
end

local function downbeat_at_or_before (beats, quarters)
  local _, index = in_force (beats, quarters)
  while not beats[index].downbeat do index = index - 1 end
  return index
end

local function take_of (result)
  local ruler = ruler_of (result)
  local beats = beats_of (ruler, function (beat) return beat.quarters > result.quarters - SAME_QUARTERS end)
  return ruler, beats, downbeat_at_or_before (beats, result.start)
end

-- The span of the result's bars, without the lead-in.
function hand_over.span (result)
  local _, beats, first = take_of (result)
  return { from = beats[first].seconds, to = beats[#beats].seconds }
end

-- Whether the span of an earlier result lies where a take does, so that the new result replaces it.
function hand_over.same_take (span, take)
  local shared = math.min (span.to, take.to) - math.max (span.from, take.from)
  return shared > math.min (SHARED_SECONDS, (take.to - take.from) / 2)
end

-- "before", "after", "across" or "with": where a region, a span with the flag `midi`, lies against the take.
function hand_over.side_of (region, take)
  local middle = (region.from + region.to) / 2
  if region.midi and region.from < take.from - PROJECT_WIDE_SECONDS and region.to > take.to then return "across" end
  return middle < take.from and "before" or middle > take.to and "after" or "with"
end

-- Whether the project has something to keep before and after the take, and until when it is busy on each side.
local function neighbours (project, take)
  local before, after
  local function busy_before (seconds) before = math.max (before or 0, math.min (seconds, take.from)) end
  local function busy_after (seconds) after = math.max (after or 0, seconds, take.to) end
  for _, region in ipairs (project.regions) do
    local side = hand_over.side_of (region, take)
    if side == "before" or side == "across" then busy_before (region.to) end
    if side == "after" or side == "across" then busy_after (region.to) end
  end
  local function is_ours (seconds)
    for _, span in ipairs (project.written) do
      if seconds > span.from - TOLERANCE_SECONDS and seconds < span.to - TOLERANCE_SECONDS then return true end
    end
  end
  local function note_changes (events, blank, same)
    for i, event in ipairs (events) do
      local seconds = project.seconds_at (event.quarters)
      if not same (events[i - 1] or blank, event) and not is_ours (seconds) then
        if seconds < take.from then busy_before (seconds) end
        busy_after (seconds)
      end
    end
  end
  note_changes (project.tempo, BLANK_TEMPO, same_tempo)
  note_changes (project.metre, BLANK_METRE, same_metre)
  return before, after
end

-- Adds a ruler's beats, from one index up to but not including another, with their tempi. Returns the
-- quarters by which they move.
local function append (plan, ruler, beats, first, stop)
  local shift = plan.quarters - beats[first].quarters
  for i = first, stop - 1 do
    local beat = beats[i]
    table.insert (plan.beat, { quarters = beat.quarters + shift, seconds = beat.seconds,
      denominator = beat.denominator, downbeat = beat.downbeat })
  end
  local from, to = beats[first].quarters, beats[stop].quarters
  for i, tempo in ipairs (ruler.tempo) do
    local ends = ruler.tempo[i + 1] and ruler.tempo[i + 1].quarters or math.huge
    local kept_from, kept_to = math.max (from, tempo.quarters), math.min (to, ends)
    if kept_to > kept_from + SAME_QUARTERS then
      local kept = { quarters = kept_from + shift, bpm = tempo.bpm }
      if tempo.end_bpm then
        kept.bpm = ruler.bpm_at (kept_from)
        kept.end_bpm = ends <= to + SAME_QUARTERS and tempo.end_bpm or ruler.bpm_at (to)
      end
      table.insert (plan.tempo, kept)
    end
  end
  plan.quarters = to + shift
  return shift
end

-- Adds the one beat that is stretched or squeezed to join two rulers.
local function append_joint (plan, beat, from_seconds, to_seconds, downbeat)
  local quarters = 4 / beat.denominator
  table.insert (plan.beat,
    { quarters = plan.quarters, seconds = from_seconds, denominator = beat.denominator, downbeat = downbeat })
  table.insert (plan.tempo, { quarters = plan.quarters, bpm = quarters * 60 / (to_seconds - from_seconds) })
  plan.quarters = plan.quarters + quarters
end

-- The index of the beat whose line is nearest to a time.
local function nearest (beats, seconds)
  local index = 1
  while beats[index + 1] and (beats[index].seconds + beats[index + 1].seconds) / 2 < seconds do index = index + 1 end
  return index
end

local function quarters_at (beats, seconds)
  local index = math.min (nearest (beats, seconds), #beats - 1)
  if index > 1 and beats[index].seconds > seconds then index = index - 1 end
  local beat, following = beats[index], beats[index + 1]
  return beat.quarters + (following.quarters - beat.quarters) * (seconds - beat.seconds) / (following.seconds - beat.seconds)
end

local function add_bars (plan)
  for _, beat in ipairs (plan.beat) do
    if beat.downbeat then
      table.insert (plan.bar, { quarters = beat.quarters, numerator = 0, denominator = beat.denominator })
    end
    plan.bar[#plan.bar].numerator = plan.bar[#plan.bar].numerator + 1
  end
  plan.metre = without_repeats (plan.bar, same_metre)
  plan.tempo = without_repeats (plan.tempo, same_tempo)
end

-- Splices the result into a project's ruler. What lies before and after the take keeps its tempi and its
-- times; one beat on each side takes up the difference. With nothing there to keep, the result's own
-- lead-in is used, and its last tempo goes on. The project has
--   metre, tempo          its events in order, each list starting at 0
--   seconds_at, bpm_at    functions of a position; bpm_at is asked only within ramps
--   regions               the spans of its audio and MIDI, with the flag `midi`; not those to be replaced
--   written               the spans of its ruler that earlier runs wrote for this take
-- The plan has
--   metre, tempo          the whole new ruler
--   bar, beat             its bars, as metres, and its beats with their `seconds`
--   take                  the span of the result's bars; `lead_in` is true if the ruler is the result's from 0
--   place                 a function from the result's positions to the new ruler's
--   later                 nil, or { quarters, shift }: the project's positions from there on move by `shift`
function hand_over.plan (result, project)
  local ours, beats, first = take_of (result)
  local take = hand_over.span (result)
  local before, after = neighbours (project, take)
  local plan = { take = take, quarters = 0, tempo = {}, bar = {}, beat = {} }
  -- Two bar lines past the last thing to keep, so that the last bar is a whole one.
  local lines_past = 0
  local theirs = beats_of (project, function (beat)
    lines_past = lines_past + (beat.seconds > (after or take.to) + SAME_SECONDS and 1 or 0)
    return lines_past > 2
  end)

  local entry = 1
  if before and first > 1 then
    local count_in = downbeat_at_or_before (beats, beats[first - 1].quarters)
    entry = beats[count_in].seconds >= before and count_in or first
    local joint = nearest (theirs, beats[entry].seconds) - 1
    if joint < 1 then
      entry = 1
    elseif math.abs (theirs[joint + 1].seconds - beats[entry].seconds) < SAME_SECONDS then
      append (plan, project, theirs, 1, joint + 1)
    else
      append (plan, project, theirs, 1, joint)
      append_joint (plan, theirs[joint], theirs[joint].seconds, beats[entry].seconds, theirs[joint].downbeat)
    end
  end
  plan.lead_in = entry == 1
  plan.shift = append (plan, ours, beats, entry, #beats)
  -- A note that was played ahead of the first bar, or rings on after the last, lies on the project's own beats.
  function plan.place (quarters)
    local beyond = quarters < beats[entry].quarters or after and quarters > result.quarters
    return beyond and quarters_at (plan.beat, ours.seconds_at (quarters)) or quarters + plan.shift
  end

  if after then
    local joint = nearest (theirs, take.to)
    append_joint (plan, theirs[joint], take.to, theirs[joint + 1].seconds, true)
    plan.later = { quarters = theirs[joint].quarters, shift = append (plan, project, theirs, joint + 1, #theirs) }
  end
  add_bars (plan)
  return plan
end

-- Where the result's regions start and end under a plan: from the bar line before the first note.
function hand_over.extent (result, plan)
  local first, last = result.start, result.quarters
  for _, part in ipairs (result.track) do
    for _, note in ipairs (part.note) do
      first, last = math.min (first, note.quarters), math.max (last, note.end_quarters)
    end
  end
  return in_force (plan.bar, plan.place (first)).quarters, plan.place (last)
end

-- Compares a host's ruler with a plan. Returns nil if they agree, or else the first fault in words.
-- The host has `seconds_at (quarters)`, and `metre_at (quarters)`, which gives the numerator, the
-- denominator, and whether a bar starts there.
function hand_over.verify (plan, host)
  local bar = 0
  for _, beat in ipairs (plan.beat) do
    bar = bar + (beat.downbeat and 1 or 0)
    local miss = math.abs (host.seconds_at (beat.quarters) - beat.seconds)
    if not (miss <= TOLERANCE_SECONDS) then
      return ("a beat in bar %d came out %.1f ms off"):format (bar, 1000 * miss)
    end
    if beat.downbeat then
      local wanted = plan.bar[bar]
      local numerator, denominator, on_bar_line = host.metre_at (beat.quarters)
      if not (on_bar_line and same_metre (wanted, { numerator = numerator, denominator = denominator })) then
        return ("bar %d did not become a bar of %d/%d"):format (bar, wanted.numerator, wanted.denominator)
      end
    end
  end
end

return hand_over
