-- A strict stand-in for the part of REAPER's API that the action uses, after REAPER's API reference.
-- It refuses an unknown function or key, a wrong argument, a deleted object, and an edit outside an undo block.
-- As in REAPER, a change of tempo moves and stretches whatever has the timebase Beats.

local mock = {}

local TICKS_PER_QUARTER = 960
local IN_CONTAINER = 0x2000000
-- A tempo marker's flags.
local SETS_METRE, SETS_CLICK = 1, 8
local PARAMETERS = { "Bypass", "Capture", "MIDI output", "Status", "Script request", "Follow", "Follow from bar" }

-- The tempo map ----------------------------------------------------------------------------------------------------

local function segments (state)
  local all = #state.tempo > 0 and state.tempo or { { seconds = 0, bpm = 120, numerator = 4, denominator = 4 } }
  local list, quarters = {}, 0
  for i, marker in ipairs (all) do
    local following = all[i + 1]
    local length = following and following.seconds - marker.seconds or 0
    local slope = following and marker.ramps and (following.bpm - marker.bpm) / length or 0
    list[i] = { seconds = marker.seconds, quarters = quarters, bpm = marker.bpm, slope = slope, marker = marker }
    quarters = quarters + (marker.bpm + slope * length / 2) * length / 60
  end
  return list
end

local function segment_at (state, unit, value)
  local found
  for _, segment in ipairs (segments (state)) do
    if not found or segment[unit] <= value then found = segment end
  end
  return found
end

function mock.quarters_at (state, seconds)
  local segment = segment_at (state, "seconds", seconds)
  local passed = seconds - segment.seconds
  return segment.quarters + (segment.bpm + segment.slope * passed / 2) * passed / 60
end

function mock.seconds_at (state, quarters)
  local segment = segment_at (state, "quarters", quarters)
  local passed = 60 * (quarters - segment.quarters)
  return segment.seconds + 2 * passed / (segment.bpm + math.sqrt (segment.bpm ^ 2 + 2 * segment.slope * passed))
end

-- Measures from 0, until `found` accepts one. A time signature starts a new measure wherever it stands.
local function measure_where (state, found)
  local metres = {}
  for _, segment in ipairs (segments (state)) do
    if segment.marker.numerator > 0 then metres[#metres + 1] = segment end
  end
  local measure, index = { number = -1, to = 0 }, 1
  repeat
    if metres[index + 1] and metres[index + 1].quarters < measure.to + 1e-8 then index = index + 1 end
    local metre, following = metres[index].marker, metres[index + 1]
    measure = { number = measure.number + 1, from = measure.to, numerator = metre.numerator,
      denominator = metre.denominator }
    measure.to = math.min (measure.from + 4 * metre.numerator / metre.denominator, following and following.quarters
      or math.huge)
  until found (measure)
  return measure
end

local function keeps_beats (state, ...)
  for _, owner in ipairs { ... } do
    if owner.timebase >= 0 then return owner.timebase > 0 end
  end
  return state.timebase > 0
end

-- Edits the tempo markers, and moves what follows the beats.
local function retime (state, edit)
  local moved = {}
  local function note (object, ...)
    for _, field in ipairs { ... } do moved[#moved + 1] = { object, field, mock.quarters_at (state, object[field]) } end
  end
  for _, track in ipairs { state.master, table.unpack (state.tracks) } do
    for _, item in ipairs (track.items) do
      if keeps_beats (state, item, track) or state.stubborn_items then note (item, "from", "to") end
    end
    for _, point in ipairs (keeps_beats (state, track) and track.envelope or {}) do note (point, "seconds") end
  end
  for _, marker in ipairs (keeps_beats (state) and state.markers or {}) do note (marker, "from", "to") end
  edit ()
  for _, move in ipairs (moved) do move[1][move[2]] = mock.seconds_at (state, move[3]) end
end

-- The project -------------------------------------------------------------------------------------------------------

function mock.project ()
  return { kind = "project", timebase = 1, tempo = {}, markers = {}, tracks = {}, master = mock.track ("MASTER") }
end

function mock.track (name, ...)
  return { kind = "track", P_NAME = name, B_MUTE = 0, timebase = -1, items = {}, envelope = {}, fx = { ... } }
end

-- An item of audio, or of MIDI if it has notes.
function mock.item (name, from, to, notes)
  local item = { kind = "item", from = from, to = to, timebase = -1 }
  item.take = { kind = "take", name = name, item = item, notes = notes, controls = {}, sorted = true, fx = {} }
  return item
end

function mock.tactus (guid) return { name = "VST3: Tactus (Tactus)", guid = guid, parameters = PARAMETERS } end

function mock.container (...) return { name = "Container", guid = "{C}", parameters = {}, fx = { ... } } end

function mock.copy (value, seen)
  if type (value) ~= "table" then return value end
  seen = seen or {}
  if not seen[value] then
    seen[value] = {}
    for key, inner in pairs (value) do seen[value][key] = mock.copy (inner, seen) end
  end
  return seen[value]
end

local function items_of (state)
  local items = {}
  for _, track in ipairs (state.tracks) do table.move (track.items, 1, #track.items, #items + 1, items) end
  return items
end

local function index_of (list, wanted)
  for i, value in ipairs (list) do
    if value == wanted then return i end
  end
end

local function sort_markers (state)
  table.sort (state.markers, function (one, other)
    return one.from < other.from or one.from == other.from and one.number < other.number
  end)
end

-- The API -----------------------------------------------------------------------------------------------------------

local function key_in (key, fields) return (assert (fields[key], "no such key: " .. key)) end

local function within (value, least, most)
  assert (value >= least and value <= most, value .. " is out of range")
  return value
end

-- Returns the table `reaper` for a project. `host` has `script`, `request (fx, normalised)` and `status ()`, and gets
-- `now`, `deferred`, `messages`, `undo` and `depth`.
function mock.api (state, host)
  local api = {}
  host.now, host.messages, host.undo, host.depth, host.frozen = 5.25, {}, host.undo or {}, 0, 0
  local is = {
    bool = function (value) return type (value) == "boolean" end,
    int = function (value) return type (value) == "number" and math.tointeger (value) ~= nil end,
    number = function (value) return type (value) == "number" and math.abs (value) < math.huge end,
    string = function (value) return type (value) == "string" end,
    callback = function (value) return type (value) == "function" end,
    pointer = function (value) return type (value) == "table" end,
    project = function (value) return value == state end,
    track = function (value) return value == state.master or index_of (state.tracks, value) end,
    item = function (value) return index_of (items_of (state), value) end,
  }
  function is.take (value) return value.kind == "take" and is.item (value.item) end
  function is.midi (value) return is.take (value) and value.notes end

  local function declare (edits)
    return function (name, signature, body)
      api[name] = function (...)
        local count = 0
        for kind in signature:gmatch ("%S+") do
          count = count + 1
          assert (is[kind] ((select (count, ...))), ("%s: argument %d is no %s"):format (name, count, kind))
        end
        assert (select ("#", ...) == count, name .. ": too many arguments")
        assert (not edits or host.depth > 0, name .. ": an edit outside an undo block")
        return body (...)
      end
    end
  end
  local call, edit = declare (false), declare (true)

  call ("get_action_context", "", function () return true, host.script, 0, 55000, 0, 0, 0 end)
  call ("GetResourcePath", "", function () return host.resources or "/home/user/.config/REAPER" end)
  call ("defer", "callback", function (callback) host.deferred = callback end)
  call ("time_precise", "", function () return host.now end)
  call ("file_exists", "string", function (path)
    local file = io.open (path)
    return file ~= nil and file:close ()
  end)
  call ("ShowMessageBox", "string string int", function (text) table.insert (host.messages, text) return 1 end)
  call ("EnumProjects", "int", function (index) return within (index, -1, -1) and (host.other_project or state), "" end)
  call ("ValidatePtr2", "project pointer string", function (_, pointer, kind)
    return key_in (kind, { ["MediaTrack*"] = is.track, ["MediaItem_Take*"] = is.take }) (pointer) and true or false
  end)
  call ("GetPlayStateEx", "project", function () return host.play_state or 0 end)
  call ("PreventUIRefresh", "int", function (step) host.frozen = host.frozen + step end)
  call ("UpdateTimeline", "", function () end)
  call ("TrackList_AdjustWindows", "bool", function () end)

  local before
  call ("Undo_BeginBlock2", "project", function ()
    host.depth, before = within (host.depth + 1, 1, 1), mock.copy (state)
  end)
  call ("Undo_EndBlock2", "project string int", function (_, name, flags)
    host.depth = within (host.depth - 1, 0, 0)
    table.insert (host.undo, { name = name, before = within (flags, -1, -1) and before })
  end)
  call ("Undo_CanUndo2", "project", function () return host.undo[1] and host.undo[#host.undo].name end)
  call ("Undo_DoUndo2", "project", function ()
    for key, value in pairs (table.remove (host.undo).before) do state[key] = value end
    return 1
  end)

  call ("CountTracks", "project", function () return #state.tracks end)
  call ("GetTrack", "project int", function (_, index) return state.tracks[index + 1] end)
  call ("GetMasterTrack", "project", function () return state.master end)
  call ("IsTrackSelected", "track", function (track) return track.selected == true end)
  edit ("InsertTrackAtIndex", "int bool", function (index) table.insert (state.tracks, index + 1, mock.track ("")) end)
  local TRACK_KEYS = { C_BEATATTACHMODE = "timebase", B_MUTE = "B_MUTE" }
  call ("GetMediaTrackInfo_Value", "track string", function (track, key)
    return track[key_in (key, TRACK_KEYS)] + 0.0
  end)
  edit ("SetMediaTrackInfo_Value", "track string number", function (track, key, value)
    track[key_in (key, TRACK_KEYS)] = within (value, -1, 2)
    return true
  end)
  call ("GetSetMediaTrackInfo_String", "track string string bool", function (track, key, text, set)
    assert (key == "P_NAME" or key:find ("^P_EXT:%w+$"), "no such key: " .. key)
    assert (not set or host.depth > 0, "an edit outside an undo block")
    if set then track[key] = text end
    return track[key] ~= nil, track[key] or ""
  end)

  -- An effect in a container has an index of no plain meaning, which only its container tells.
  local contained = {}
  local function fx_at (owner, index) return contained[index - IN_CONTAINER] or owner.fx[index + 1] end
  local function fx_of (owner, index) return (assert (fx_at (owner, index), "no such FX")) end
  for prefix, kind in pairs { TrackFX_ = "track", TakeFX_ = "take" } do
    call (prefix .. "GetCount", kind, function (owner) return #owner.fx end)
    call (prefix .. "GetFXGUID", kind .. " int", function (owner, fx) return (fx_at (owner, fx) or {}).guid end)
    call (prefix .. "GetNamedConfigParm", kind .. " int string", function (owner, index, key)
      local fx, item = fx_of (owner, index), key:match ("^container_item%.(%d+)$")
      if key == "container_count" then return fx.fx ~= nil, fx.fx and tostring (#fx.fx) or "" end
      if not item then return true, fx[key_in (key, { fx_name = "name" })] end
      table.insert (contained, (assert (fx.fx[item + 1], "no such FX")))
      return true, tostring (IN_CONTAINER + #contained)
    end)
    call (prefix .. "GetNumParams", kind .. " int", function (owner, fx) return #fx_of (owner, fx).parameters end)
    call (prefix .. "GetParamName", kind .. " int int", function (owner, fx, index)
      return true, fx_of (owner, fx).parameters[index + 1]
    end)
    call (prefix .. "GetParamNormalized", kind .. " int int", function (owner, fx, index)
      return key_in (fx_of (owner, fx).parameters[index + 1], { Status = host.status }) ()
    end)
    call (prefix .. "SetParamNormalized", kind .. " int int number", function (owner, fx, index, value)
      key_in (fx_of (owner, fx).parameters[index + 1], { ["Script request"] = host.request }) (fx_of (owner, fx),
        within (value, 0, 1))
      return true
    end)
  end

  call ("CountMediaItems", "project", function () return #items_of (state) end)
  call ("GetMediaItem", "project int", function (_, index) return items_of (state)[index + 1] end)
  call ("CountTrackMediaItems", "track", function (track) return #track.items end)
  call ("GetTrackMediaItem", "track int", function (track, index) return track.items[index + 1] end)
  call ("GetActiveTake", "item", function (item) return item.take end)
  call ("GetTakeName", "take", function (take) return take.name end)
  call ("TakeIsMIDI", "take", function (take) return take.notes ~= nil end)
  call ("GetMediaItemInfo_Value", "item string", function (item, key)
    return key_in (key, { D_POSITION = item.from, D_LENGTH = item.to - item.from,
      C_BEATATTACHMODE = item.timebase }) + 0.0
  end)
  edit ("SetMediaItemInfo_Value", "item string number", function (item, key, value)
    if key == "D_POSITION" then
      item.from, item.to = within (value, 0, math.huge), item.to - item.from + value
    elseif key == "D_LENGTH" then
      item.to = item.from + within (value, 0, math.huge)
    else
      item[key_in (key, { C_BEATATTACHMODE = "timebase" })] = within (value, -1, 2)
    end
    return true
  end)
  edit ("GetSetMediaItemTakeInfo_String", "take string string bool", function (take, key, text, set)
    take[key_in (key, { P_NAME = set and "name" })] = text
    return true, text
  end)
  edit ("DeleteTrackMediaItem", "track item", function (track, item)
    return table.remove (track.items, assert (index_of (track.items, item))) ~= nil
  end)
  edit ("SplitMediaItem", "item number", function (item, seconds)
    local ticks = TICKS_PER_QUARTER * (mock.quarters_at (state, within (seconds, item.from,
      item.to)) - mock.quarters_at (state, item.from))
    local right = mock.item (item.take.name, seconds, item.to, {})
    for i = #item.take.notes, 1, -1 do
      if item.take.notes[i].on >= ticks then
        local note = table.remove (item.take.notes, i)
        note.on, note.off = note.on - ticks, note.off - ticks
        table.insert (right.take.notes, 1, note)
      end
    end
    item.to = seconds
    for _, track in ipairs (state.tracks) do
      if index_of (track.items, item) then table.insert (track.items, right) end
    end
    return right
  end)

  edit ("CreateNewMIDIItemInProj", "track number number bool", function (track, from, to, in_quarters)
    assert (in_quarters and from >= 0 and to > from)
    table.insert (track.items, mock.item ("", mock.seconds_at (state, from), mock.seconds_at (state, to), {}))
    return track.items[#track.items]
  end)
  local function ticks_at (take, quarters)
    return TICKS_PER_QUARTER * (quarters - mock.quarters_at (state, take.item.from))
  end
  local function inside (take, ticks)
    return within (ticks, 0, ticks_at (take, mock.quarters_at (state, take.item.to)) + 1)
  end
  call ("MIDI_GetPPQPosFromProjQN", "midi number", ticks_at)
  call ("MIDI_GetProjQNFromPPQPos", "midi number", function (take, ticks)
    return mock.quarters_at (state, take.item.from) + ticks / TICKS_PER_QUARTER
  end)
  edit ("MIDI_DisableSort", "midi", function (take) take.sorted = false end)
  edit ("MIDI_Sort", "midi", function (take)
    table.sort (take.notes, function (one, other) return one.on < other.on end)
    take.sorted = true
  end)
  edit ("MIDI_InsertNote", "midi bool bool int int int int int bool", function (take, _, _, on, off, channel, pitch,
    velocity)
    if pitch ~= state.lost_pitch then
      table.insert (take.notes, { on = inside (take, on), off = within (inside (take, off), on + 1, math.huge),
        channel = within (channel, 0, 15), pitch = within (pitch, 0, 127), velocity = within (velocity, 1, 127) })
    end
    return true
  end)
  edit ("MIDI_InsertCC", "midi bool bool int int int int int", function (take, _, _, ticks, kind, channel, first,
    second)
    assert (kind & 0x0F == 0 and within (kind, 0xA0, 0xE0) and inside (take, ticks))
    table.insert (take.controls, { kind | within (channel, 0, 15), within (first, 0, 127), within (second, 0, 127) })
    return true
  end)
  call ("MIDI_CountEvts", "midi", function (take)
    return #take.notes + #take.controls, #take.notes, #take.controls, 0
  end)
  call ("MIDI_GetNote", "midi int", function (take, index)
    local note = assert (take.sorted and take.notes[index + 1], "the take is not sorted")
    return true, false, false, note.on, note.off, note.channel, note.pitch, note.velocity
  end)

  call ("CountProjectMarkers", "project", function () return #state.markers, #state.markers, 0 end)
  call ("EnumProjectMarkers3", "project int", function (_, index)
    local marker = state.markers[index + 1]
    return index + 1, marker.is_region, marker.from, marker.to, marker.name, marker.number, marker.colour
  end)
  edit ("AddProjectMarker2", "project bool number number string int int", function (_, is_region, from, to, name,
    wanted, colour)
    local number = within (wanted, -1, -1) + 2
    for _, marker in ipairs (state.markers) do number = math.max (number, marker.number + 1) end
    table.insert (state.markers, { is_region = is_region, from = from, to = to, name = name, number = number,
      colour = colour })
    sort_markers (state)
    return number
  end)
  -- Markers may share a number. With the flag 2 they keep their indices, until a call for index -1 sorts them.
  edit ("SetProjectMarkerByIndex2", "project int bool number number int string int int", function (_, index, is_region,
    from, to, number, name, colour, flags)
    if index >= 0 then
      local marker = state.markers[index + 1]
      assert (marker.is_region == is_region)
      marker.from, marker.to, marker.number, marker.name, marker.colour = from, to, number, name, colour
    end
    host.unsorted = index >= 0 and flags & 2 ~= 0
    if not host.unsorted then sort_markers (state) end
    return true
  end)
  edit ("DeleteProjectMarkerByIndex", "project int", function (_, index)
    return table.remove (state.markers, index + 1) ~= nil
  end)

  call ("TimeMap2_QNToTime", "project number", mock.seconds_at)
  call ("TimeMap2_timeToQN", "project number", mock.quarters_at)
  call ("TimeMap2_timeToBeats", "project number", function (_, seconds)
    local quarters = mock.quarters_at (state, seconds)
    local measure = measure_where (state, function (each) return each.to > quarters end)
    return (quarters - measure.from) * measure.denominator / 4, measure.number, measure.numerator
  end)
  call ("TimeMap_GetMeasureInfo", "project int", function (_, number)
    local measure = measure_where (state, function (each) return each.number >= number end)
    return mock.seconds_at (state, measure.from), measure.from, measure.to, measure.numerator, measure.denominator
  end)
  call ("TimeMap_GetTimeSigAtTime", "project number", function (_, seconds)
    local quarters, segment = mock.quarters_at (state, seconds), segment_at (state, "seconds", seconds)
    local measure = measure_where (state, function (each) return each.to > quarters end)
    return measure.numerator, measure.denominator, segment.bpm + segment.slope * (seconds - segment.seconds)
  end)
  call ("CountTempoTimeSigMarkers", "project", function () return #state.tempo end)
  call ("GetTempoTimeSigMarker", "project int", function (_, index)
    local marker = state.tempo[index + 1]
    local numerator, denominator = marker.numerator, marker.denominator
    return true, marker.seconds, 0, 0, marker.bpm, numerator > 0 and numerator or -1, numerator > 0 and denominator
      or -1,
      marker.ramps == true
  end)
  call ("GetSetTempoTimeSigMarkerFlag", "project int int bool", function (_, index, flags, set)
    local marker = state.tempo[index + 1]
    assert (not set or host.depth > 0 and marker.numerator > 0 and flags & SETS_METRE ~= 0)
    if set then marker.flags = flags end
    return marker.flags or (marker.numerator > 0 and SETS_METRE or 0)
  end)
  call ("TimeMap_GetMetronomePattern", "project number string", function (_, seconds, request)
    local found, pattern = state.tempo[1], request:match ("^SET:(%u+)$")
    for _, marker in ipairs (state.tempo) do
      if marker.seconds <= seconds and (marker.flags or 0) & SETS_CLICK ~= 0 then found = marker end
    end
    assert (pattern and host.depth > 0 and #pattern == found.numerator or request == "EXTENDED")
    found.click = pattern or found.click
    return found.denominator, found.click or "A" .. ("B"):rep (found.numerator - 1)
  end)
  -- What becomes of later markers hangs on a setting that no script can read, so only the last may be edited.
  edit ("DeleteTempoTimeSigMarker", "project int", function (_, index)
    assert (index > 0 and index == #state.tempo - 1, "only the last tempo marker may be deleted, and never the first")
    retime (state, function () table.remove (state.tempo) end)
    return true
  end)
  edit ("SetTempoTimeSigMarker", "project int number int number number int int bool",
    function (_, index, seconds, measure, beat, bpm, numerator, denominator, ramps)
      local place = index < 0 and #state.tempo + 1 or within (index, #state.tempo - 1, #state.tempo - 1) + 1
      assert (measure == -1 and beat == -1 and (numerator > 0) == (denominator > 0))
      assert (place == 1 and seconds == 0 and numerator > 0 or seconds > state.tempo[place - 1].seconds)
      bpm = math.min (within (bpm, 1, 960), state.fastest_bpm or bpm)
      retime (state, function ()
        state.tempo[place] = { seconds = seconds, bpm = bpm, numerator = numerator, denominator = denominator,
          ramps = ramps }
      end)
      return true
    end)

  return setmetatable (api, { __index = function (_, name) error ("REAPER's API has no " .. name
    .. " in this mock") end })
end

return mock
