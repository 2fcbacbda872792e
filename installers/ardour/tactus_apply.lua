ardour {
  ["type"] = "EditorAction",
  name = "Tactus: Apply Result",
  license = "GPL-3.0-or-later",
  author = "Tactus",
  description = [[Sets the tempo map, bar markers and MIDI tracks from the Tactus plugin on the selected track.]]
}

-- Ardour keeps only this function, so everything is inside it. The plugin's answer is read as
-- fields of text and never run. docs/bridge.md describes it.
function factory ()
  local TITLE = "Tactus"
  local PLUGIN_ID = "5461637475734A419C3E51B70D62F8A4"
  local STATUS_PARAMETER, REQUEST_PARAMETER = 3, 4
  local STATUS_ALIGNING, STATUS_NO_JAVA = 2, 6
  local LARGEST_REQUEST = 9999
  local POLL_MICROSECONDS = 50000
  local PATIENCE_POLLS = 1200
  local TICKS_PER_QUARTER = 1920
  local FARTHEST_QUARTER = 1000000
  local CHANNELS, CONTROLLERS = 16, 128
  local SNAPSHOT = "Before Tactus"
  local REGION_NAME = "Tactus"
  local TRACK_COMMENT = "Written by Tactus: "
  -- A zero-width space ends the names of our markers, and tells them from the user's.
  local OWN_MARK = "\u{200B}"

  local function refuse (why) error ({ why = why }) end

  local function ticks_of (quarters) return math.floor (quarters * TICKS_PER_QUARTER + 0.5) end

  local function beats_of (ticks)
    return Temporal.Beats (ticks // TICKS_PER_QUARTER, ticks % TICKS_PER_QUARTER)
  end

  local function position_of (quarters) return Temporal.timepos_t.from_ticks (ticks_of (quarters)) end

  local function tactus_on (route)
    for index = 0, math.maxinteger do
      local processor = route:nth_plugin (index)
      if processor:isnil () then return nil end
      local insert = processor:to_insert ()
      if not insert:isnil () and insert:plugin (0):unique_id () == PLUGIN_ID then return processor end
    end
  end

  local function chosen_plugin ()
    local all, selected = {}, {}
    for route in Session:get_routes ():iter () do
      local plugin = tactus_on (route)
      all[#all + 1] = plugin
      if route:is_selected () then selected[#selected + 1] = plugin end
    end
    if #all == 0 then refuse ("No track has Tactus on it. Add it to the take's track first.") end
    if #all > 1 and #selected ~= 1 then
      refuse ("Several tracks have Tactus on them. Select the one whose result you want.")
    end
    return selected[1] or all[1]
  end

  local function data_folder ()
    local function under (variable, folder)
      local value = os.getenv (variable)
      return value and value ~= "" and value .. folder or nil
    end
    return under ("TACTUS_DATA", "") or under ("LOCALAPPDATA", "/Tactus")
      or under ("XDG_DATA_HOME", "/tactus") or under ("HOME", "/.local/share/tactus")
  end

  -- Sets the request parameter to a number; the plugin answers in a file of that name.
  local function ask (plugin)
    local request = 1 + ARDOUR.LuaAPI.monotonic_time () % LARGEST_REQUEST
    local path = data_folder () .. "/hand-over/" .. request .. ".tsv"
    os.remove (path)
    ARDOUR.LuaAPI.set_processor_param (plugin, REQUEST_PARAMETER, request)
    local file, idle_polls = nil, 0
    while not file and idle_polls < PATIENCE_POLLS do
      ARDOUR.LuaAPI.usleep (POLL_MICROSECONDS)
      local status = ARDOUR.LuaAPI.get_processor_param (plugin, STATUS_PARAMETER)
      if status == STATUS_NO_JAVA then break end
      idle_polls = status == STATUS_ALIGNING and 0 or idle_polls + 1
      file = io.open (path, "rb")
    end
    ARDOUR.LuaAPI.set_processor_param (plugin, REQUEST_PARAMETER, 0)
    if not file then refuse ("Tactus does not answer. Open its window to see why.") end
    local text = file:read ("a")
    file:close ()
    os.remove (path)
    return text
  end

  local function parse (text)
    if not text:find ("^tactus%-hand%-over\t1\n") then
      refuse ("This action is from another version of Tactus. Add it to Ardour again.")
    end
    local result = { metre = {}, tempo = {}, marker = {}, track = {} }
    for line in text:gmatch ("[^\n]+") do
      local row = {}
      for field in (line .. "\t"):gmatch ("([^\t]*)\t") do row[#row + 1] = field end
      local kind = table.remove (row, 1)
      if kind == "error" then
        refuse (row[1])
      elseif kind == "end" then
        result.quarters = tonumber (row[1])
      elseif kind == "marker" then
        table.insert (result.marker, { tonumber (row[1]), row[2] })
      elseif kind == "track" then
        table.insert (result.track, { key = row[1] .. " " .. row[2], name = row[3], note = {}, control = {} })
      else
        for i, field in ipairs (row) do row[i] = tonumber (field) end
        local list = result[kind] or (result.track[#result.track] or {})[kind]
        if list then table.insert (list, row) end
      end
    end
    return result
  end

  -- The ticks of the ruler's tempo or metre changes that the result has no change at.
  local function leftovers (getter, wanted)
    local map, ticks, taken = Temporal.TempoMap.read (), {}, {}
    for _, row in ipairs (wanted) do taken[ticks_of (row[1])] = true end
    local tick = ticks_of (FARTHEST_QUARTER)
    while tick > 0 do
      tick = math.min (tick - 1, map[getter] (map, beats_of (tick - 1)):to_point ():time ():ticks ())
      if tick > 0 and not taken[tick] then ticks[#ticks + 1] = tick end
    end
    return ticks
  end

  -- Scripts cannot remove a tempo or a metre, but importing a MIDI file's tempo replaces them all.
  local function clear_ruler ()
    local path = data_folder () .. "/hand-over/blank.mid"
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

  local function write_ruler (result)
    if #leftovers ("tempo_at_beats", result.tempo) + #leftovers ("meter_at_beats", result.metre) > 0 then
      if not Editor then
        refuse ("The session has other tempo or metre changes, which only Ardour's editor can remove.")
      end
      clear_ruler ()
    end
    local map = Temporal.TempoMap.write_copy ()
    for _, row in ipairs (result.metre) do
      map:set_meter (Temporal.Meter (row[2], row[3]), position_of (row[1]))
    end
    for _, row in ipairs (result.tempo) do
      map:set_tempo (Temporal.Tempo (row[2], row[2], 4), position_of (row[1]))
    end
    Temporal.TempoMap.update (map)
  end

  -- Audio that is glued to bars and beats would follow the new tempo.
  local function keeping_audio_in_place (change)
    local places = {}
    for route in Session:get_tracks ():iter () do
      for region in route:to_track ():playlist ():region_list ():iter () do
        if not region:to_audioregion ():isnil () then
          places[#places + 1] = { region, region:position ():samples (), region:length ():samples () }
        end
      end
    end
    change ()
    for _, was in ipairs (places) do
      local region, start, length = table.unpack (was)
      if region:position ():samples () ~= start then region:set_position (Temporal.timepos_t (start)) end
      if region:length ():samples () ~= length then region:set_length (Temporal.timecnt_t (length)) end
    end
  end

  local function write_markers (result)
    local locations = Session:locations ()
    for _, location in ipairs (locations:list ():table ()) do
      if location:name ():sub (-#OWN_MARK) == OWN_MARK then locations:remove (location) end
    end
    local function add_all (add)
      for _, row in ipairs (result.marker) do
        add (position_of (row[1])):set_name (row[2] .. OWN_MARK)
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

  local function new_track (part)
    local midi = ARDOUR.ChanCount (ARDOUR.DataType ("midi"), 1)
    local route = Session:new_midi_track (midi, midi, false, ARDOUR.PluginInfo (), nil, nil, 1,
      part.name, ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal, false, false):front ()
    route:set_comment (TRACK_COMMENT .. part.key, nil)
    return route
  end

  local function own_region (track)
    for region in track:playlist ():region_list ():iter () do
      if region:name () == REGION_NAME then return region end
    end
  end

  -- A bounce of nothing is a script's only way to a new MIDI region.
  local function blank_region (track)
    local far = Session:current_end_sample () + Session:nominal_sample_rate ()
    return track:bounce_range (far, far + 1000, ARDOUR.InterThreadInfo (),
      ARDOUR.LuaAPI.nil_proc (), false, REGION_NAME, false)
  end

  -- Ardour places a copy of the region, which is returned.
  local function place (track, blank)
    local function id_of (region) return region:to_stateful ():id ():to_s () end
    local before = {}
    for region in track:playlist ():region_list ():iter () do before[id_of (region)] = true end
    track:playlist ():add_region (blank, position_of (0), 1, false)
    for region in track:playlist ():region_list ():iter () do
      if not before[id_of (region)] then
        region:set_name (REGION_NAME)
        return region
      end
    end
  end

  local function controller_of (region, channel, number, create)
    return region:control (Evoral.Parameter (ARDOUR.AutomationType.MidiCCAutomation, channel, number), create)
  end

  local function fill (region, part)
    for slot = 0, CHANNELS * CONTROLLERS - 1 do
      local old = controller_of (region, slot // CONTROLLERS, slot % CONTROLLERS, false)
      if not old:isnil () then old:list ():clear_list () end
    end
    for _, row in ipairs (part.control) do
      local list = controller_of (region, row[2], row[3], true):list ()
      list:set_interpolation (Evoral.InterpolationStyle.Discrete)
      list:add (position_of (row[1]), row[4], false, false)
    end
    local model = region:to_midiregion ():midi_source (0):model ()
    local removal = model:new_note_diff_command (TITLE)
    for note in ARDOUR.LuaAPI.note_list (model):iter () do removal:remove (note) end
    model:apply_diff_command_as_commit (Session, removal)
    local addition = model:new_note_diff_command (TITLE)
    for _, row in ipairs (part.note) do
      local start, ends = ticks_of (row[1]), ticks_of (row[2])
      addition:add (ARDOUR.LuaAPI.new_noteptr (row[3], beats_of (start), beats_of (ends - start), row[4], row[5]))
    end
    model:apply_diff_command_as_commit (Session, addition)
  end

  local function write_tracks (result)
    local own = {}
    for route in Session:get_tracks ():iter () do
      local key = route:comment ():match ("^" .. TRACK_COMMENT .. "(%a+ %d+)")
      if key then own[key] = route end
    end
    for _, part in ipairs (result.track) do
      local track = (own[part.key] or new_track (part)):to_track ()
      own[part.key] = nil
      local region = own_region (track)
      local source = region or blank_region (track)
      fill (source, part)
      region = region or place (track, source)
      local quarters = result.quarters
      for _, row in ipairs (part.note) do quarters = math.max (quarters, row[2]) end
      region:set_position (position_of (0))
      region:set_length (Temporal.timecnt_t.from_ticks (ticks_of (quarters)))
    end
    for _, route in pairs (own) do
      local outdated = own_region (route:to_track ())
      if outdated then route:to_track ():playlist ():remove_region (outdated) end
    end
  end

  local function apply ()
    if Session:transport_rolling () then refuse ("Stop the transport first.") end
    local result = parse (ask (chosen_plugin ()))
    Session:save_state (SNAPSHOT, false, false, false, false, false)
    keeping_audio_in_place (function () write_ruler (result) end)
    write_markers (result)
    write_tracks (result)
    Session:set_dirty ()
  end

  return function ()
    local done, fault = pcall (apply)
    collectgarbage ()
    if done then return end
    local why = type (fault) == "table" and fault.why
      or "Ardour refused a step (" .. tostring (fault) .. "). The snapshot '" .. SNAPSHOT .. "' has the session as it was."
    if not Editor then error (why, 0) end
    LuaDialog.Message (TITLE, why, LuaDialog.MessageType.Error, LuaDialog.ButtonType.Close):run ()
  end
end
