-- Writes a result's markers and MIDI tracks into an Ardour session, in place of an earlier run's.

local hand_over, ruler = ...
local tracks = {}

local REGION_NAME = "Tactus"
-- A track's comment says what it holds: the part, whose result, and the seconds that the result covers.
local COMMENT = "Written by Tactus: "
local WITH_LEAD_IN = ", with the lead-in"
-- A zero-width space ends the names of our markers, and tells them from the user's.
local OWN_MARK = "\u{200B}"
local SAME_SECONDS = 0.003
-- Ardour's own builds have the General MIDI synth. Every build has the plain one, which has no drums.
local GENERAL_MIDI_SYNTH, PLAIN_SYNTH = "http://gareus.org/oss/lv2/gmsynth", "https://community.ardour.org/node/7596"
local DRUM_CHANNEL = 9
-- A script cannot set the notes that a track shows, but Ardour fits them to a region that arrives during an operation
-- of this name. An Ardour in another language looks for its translation, and leaves the range as it is.
local IMPORT_OPERATION = "insert file"

local function id_of (object) return object:to_stateful ():id ():to_s () end

-- What earlier runs wrote for this result, or at this place: { routes by key, spans of ruler, region ids }.
function tracks.earlier (owner, take)
  local earlier = { routes = {}, spans = {}, regions = {} }
  for route in Session:get_tracks ():iter () do
    local key, rest = route:comment ():match ("^" .. COMMENT .. "(%a+ %d+)(.*)")
    if key then
      local whose, from, to = rest:match ("^ of (%S+) from (%d+) to (%d+) ms")
      -- Tactus 0.1 noted no more, and took the whole ruler.
      local span = whose and { from = from / 1000, to = to / 1000 } or { from = 0, to = 0 }
      local regions = {}
      for region in route:to_track ():playlist ():region_list ():iter () do
        if region:name () == REGION_NAME then
          regions[#regions + 1] = region
          if not whose then span.to = region:length ():samples () / Session:nominal_sample_rate () end
        end
      end
      if whose == owner or span.to == 0 or hand_over.same_take (span, take) then
        earlier.routes[key] = earlier.routes[key] or route
        table.insert (earlier.spans,
          { from = rest:find (WITH_LEAD_IN, 1, true) and 0 or span.from, to = span.to, music = span.from })
        for _, region in ipairs (regions) do earlier.regions[id_of (region)] = region end
      end
    end
  end
  return earlier
end

function tracks.replaces (earlier, region) return earlier.regions[id_of (region)] ~= nil end

-- Our markers that an earlier run or this one covers. Ask before the ruler changes.
function tracks.outdated_markers (earlier, take)
  local spans, outdated = { { music = take.from, to = take.to }, table.unpack (earlier.spans) }, {}
  for location in Session:locations ():list ():iter () do
    local seconds = location:start ():samples () / Session:nominal_sample_rate ()
    for _, span in ipairs (location:name ():sub (-#OWN_MARK) == OWN_MARK and spans or {}) do
      if seconds > span.music - SAME_SECONDS and seconds < span.to + SAME_SECONDS then
        outdated[#outdated + 1] = location
        break
      end
    end
  end
  return outdated
end

function tracks.write_markers (result, plan, outdated)
  local locations = Session:locations ()
  for _, location in ipairs (outdated) do locations:remove (location) end
  local function add_all (add)
    local texts = {}
    for i, marker in ipairs (result.marker) do
      texts[#texts + 1] = marker.text
      -- Ardour has room for one marker at a place.
      if (result.marker[i + 1] or {}).quarters ~= marker.quarters then
        add (ruler.position_of (plan.place (marker.quarters))):set_name (table.concat (texts, ", ") .. OWN_MARK)
        texts = {}
      end
    end
  end
  -- Without the editor, a script can add only ranges.
  if not Editor then return add_all (function (at) return locations:add_range (at, at) end) end
  local asks_for_names = ArdourUI.config ():get_name_new_markers ()
  ArdourUI.config ():set_name_new_markers (false)
  add_all (function (at)
    local count = locations:list ():size ()
    Editor:mouse_add_new_marker (at, ARDOUR.LocationFlags.IsMark, 0)
    local list = locations:list ()
    return list:size () > count and list:back () or locations:add_range (at, at)
  end)
  ArdourUI.config ():set_name_new_markers (asks_for_names)
end

local function synth_for (part)
  local synth = ARDOUR.LuaAPI.new_plugin_info (GENERAL_MIDI_SYNTH, ARDOUR.PluginType.LV2)
  local drums = part.note[1] and part.note[1].channel == DRUM_CHANNEL
  return (drums or not synth:isnil ()) and synth or ARDOUR.LuaAPI.new_plugin_info (PLAIN_SYNTH, ARDOUR.PluginType.LV2)
end

-- Of a part's two tracks only the played one sounds, and the onset markers do not.
local function new_track (part)
  -- Ardour 9 crashes on nil for "no group"; earlier versions have no other way to say it.
  local has_null_group, null_group = pcall (function () return ARDOUR.RouteGroup () end)
  local midi = ARDOUR.ChanCount (ARDOUR.DataType ("midi"), 1)
  local track = Session:new_midi_track (midi, midi, true, synth_for (part), nil, has_null_group and null_group or nil, 1,
    part.name, ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal, false, false):front ()
  if not part.key:find ("^played") or part.name:find ("^Onset markers") then
    track:mute_control ():set_value (1, PBD.GroupControlDisposition.NoGroup)
  end
  return track
end

-- A bounce of nothing is a script's only way to a new MIDI region.
local function blank_region (track)
  local far = Session:current_end_sample ()
  for region in track:playlist ():region_list ():iter () do
    far = math.max (far, region:position ():samples () + region:length ():samples ())
  end
  far = far + Session:nominal_sample_rate ()
  return track:bounce_range (far, far + 1000, ARDOUR.InterThreadInfo (),
    ARDOUR.LuaAPI.nil_proc (), false, REGION_NAME, false)
end

-- Ardour places a copy of the region. Version 7 can crash on placing one that is as short as the blank.
local function place (track, blank, quarters, length_quarters)
  local length = Temporal.timecnt_t.from_ticks (ruler.ticks_of (length_quarters))
  local before = {}
  for region in track:playlist ():region_list ():iter () do before[id_of (region)] = true end
  blank:set_length (length)
  Session:begin_reversible_command (IMPORT_OPERATION)
  track:playlist ():add_region (blank, ruler.position_of (quarters), 1, false)
  Session:abort_reversible_command ()
  for region in track:playlist ():region_list ():iter () do
    if not before[id_of (region)] then
      region:set_name (REGION_NAME)
      region:set_length (length)
    end
  end
end

-- The region starts at `origin`. Settings from before that stand at its start.
local function fill (region, part, plan, origin)
  local function ticks_at (quarters) return ruler.ticks_of (math.max (0, plan.place (quarters) - origin)) end
  local function add (kind, number, event, value)
    local list = region:control (Evoral.Parameter (kind, event.channel, number), true):list ()
    list:set_interpolation (Evoral.InterpolationStyle.Discrete)
    list:add (Temporal.timepos_t.from_ticks (ticks_at (event.quarters)), value, false, false)
  end
  local kinds = ARDOUR.AutomationType
  for _, event in ipairs (part.control) do add (kinds.MidiCCAutomation, event.controller, event, event.value) end
  for _, event in ipairs (part.program) do add (kinds.MidiPgmChangeAutomation, 0, event, event.program) end
  for _, event in ipairs (part.bend) do add (kinds.MidiPitchBenderAutomation, 0, event, event.value) end
  local model = region:to_midiregion ():midi_source (0):model ()
  local addition = model:new_note_diff_command (REGION_NAME)
  for _, note in ipairs (part.note) do
    local start, ends = ticks_at (note.quarters), ticks_at (note.end_quarters)
    addition:add (ARDOUR.LuaAPI.new_noteptr (note.channel, ruler.beats_of (start), ruler.beats_of (ends - start),
      note.pitch, note.velocity))
  end
  model:apply_diff_command_as_commit (Session, addition)
end

function tracks.write (result, plan, earlier, owner)
  for _, region in pairs (earlier.regions) do region:playlist ():remove_region (region) end
  local origin, ends = hand_over.extent (result, plan)
  local whose = (" of %s from %.0f to %.0f ms"):format (owner, 1000 * plan.take.from, 1000 * plan.take.to)
  for _, part in ipairs (result.track) do
    local route = earlier.routes[part.key] or new_track (part)
    route:set_comment (COMMENT .. part.key .. whose .. (plan.lead_in and WITH_LEAD_IN or ""), nil)
    local blank = blank_region (route:to_track ())
    fill (blank, part, plan, origin)
    place (route:to_track (), blank, origin, ends - origin)
  end
end

return tracks
