-- Helpers for the scripts that ardour.py runs. Times are in seconds.

PARAMETER = { bypass = 0, capture = 1, output = 2, status = 3, request = 4 }
STATUS = { ready = 0, capturing = 1, aligning = 2, aligned = 3, problem = 4, restarting = 5, no_java = 6, following = 7 }
OUTPUT = { off = 0, score = 1, onsets = 2, beats = 3 }

local RATE = 48000
local TICKS_PER_QUARTER = 1920
local WAV_PRESET = "75969a1c-0000-4694-864b-a1fa50e43348"
local PATIENCE_SECONDS = 120
local FOLDER = os.getenv ("HARNESS_SESSION")

-- Passes a row of fields to the test.
function report (...)
  local fields = table.pack (...)
  for i = 1, fields.n do fields[i] = tostring (fields[i]) end
  local out = report_file or io.stdout
  out:write ("\n@\t", table.concat (fields, "\t"), "\n")
  out:flush ()
end

function wait_until (what, condition)
  for _ = 1, PATIENCE_SECONDS * 100 do
    if condition () then return end
    ARDOUR.LuaAPI.usleep (10000)
  end
  error ("gave up waiting for " .. what)
end

function take_track () return Session:route_by_name ("Take") end

function get (name)
  return (ARDOUR.LuaAPI.get_processor_param (take_track ():nth_plugin (0), PARAMETER[name]))
end

local function let_blocks_pass () ARDOUR.LuaAPI.wait_for_process_callback (8, 0) end

function set (name, step)
  ARDOUR.LuaAPI.set_processor_param (take_track ():nth_plugin (0), PARAMETER[name], step)
  let_blocks_pass ()
end

function wait_for_status (name)
  wait_until ("the status " .. name, function () return get ("status") == STATUS[name] end)
end

function locate (seconds)
  local frame = math.floor (seconds * RATE)
  Session:request_locate (frame, false, ARDOUR.LocateTransportDisposition.MustStop, ARDOUR.TransportRequestSource.TRS_UI)
  wait_until ("the playhead", function () return Session:transport_sample () == frame end)
  let_blocks_pass ()
end

-- Plays in real time. `meanwhile` is called once the transport rolls.
function play (from, to, meanwhile)
  locate (from)
  Session:request_roll (ARDOUR.TransportRequestSource.TRS_UI)
  wait_until ("the transport to roll", function () return Session:transport_rolling () end)
  if meanwhile then meanwhile () end
  wait_until ("the end of playback", function () return Session:transport_sample () >= to * RATE end)
  Session:request_stop (false, false, ARDOUR.TransportRequestSource.TRS_UI)
  wait_until ("the transport to stop", function () return Session:transport_stopped () end)
  let_blocks_pass ()
end

function bounce (from, to)
  local export = Session:simple_export ()
  export:set_name ("bounce")
  export:set_folder (FOLDER .. "/export")
  export:set_range (math.floor (from * RATE), math.floor (to * RATE))
  export:set_preset (WAV_PRESET)
  assert (export:check_outputs () and export:run_export (), "the export failed")
end

local function seconds_at (ticks) return Temporal.timepos_t.from_ticks (ticks):samples () / RATE end

local function ticks_of (beats)
  local whole, part = tostring (beats):match ("(%d+):(%d+)")
  return math.tointeger (whole * TICKS_PER_QUARTER + part)
end

-- Reports each note of a MIDI track: start, end, pitch, channel and the track's name.
function report_notes (kind, route)
  for region in route:to_track ():playlist ():region_list ():iter () do
    local first = region:position ():ticks ()
    local origin = first - region:start ():ticks ()
    for note in ARDOUR.LuaAPI.note_list (region:to_midiregion ():midi_source (0):model ()):iter () do
      local start = origin + ticks_of (note:time ())
      if start >= first and start < first + region:length ():ticks () then
        report (kind, seconds_at (start), seconds_at (start + ticks_of (note:length ())), note:note (), note:channel (), route:name ())
      end
    end
  end
end

local function no_group ()
  local found, group = pcall (function () return ARDOUR.RouteGroup () end)
  return found and group or nil
end

function new_midi_track (name)
  local midi = ARDOUR.ChanCount (ARDOUR.DataType ("midi"), 1)
  return Session:new_midi_track (midi, midi, false, ARDOUR.PluginInfo (), nil, no_group (), 1, name,
    ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal, false, false):front ()
end

function at_quarter (quarters) return Temporal.timepos_t.from_ticks (math.floor (quarters * TICKS_PER_QUARTER)) end

-- A new track with a region of the user's own, which has a note on every eighth.
function add_midi (name, from_quarter, quarters)
  local track = new_midi_track (name)
  local blank = track:bounce_range (0, 1000, ARDOUR.InterThreadInfo (), ARDOUR.LuaAPI.nil_proc (), false, name, false)
  local model = blank:to_midiregion ():midi_source (0):model ()
  local notes = model:new_note_diff_command (name)
  for eighth = 0, 2 * quarters - 1 do
    notes:add (ARDOUR.LuaAPI.new_noteptr (0, Temporal.Beats (eighth // 2, eighth % 2 * 960), Temporal.Beats (0, 480), 60, 90))
  end
  model:apply_diff_command_as_commit (Session, notes)
  blank:set_length (Temporal.timecnt_t.from_ticks (quarters * TICKS_PER_QUARTER))
  track:playlist ():add_region (blank, at_quarter (from_quarter), 1, false)
  track:playlist ():region_list ():table ()[1]:set_length (Temporal.timecnt_t.from_ticks (quarters * TICKS_PER_QUARTER))
  return track
end

-- Plays, records the plugin's MIDI output on a new track, and reports its notes as `kind`.
function record (kind, from, to, meanwhile)
  local track = new_midi_track (kind)
  track:input ():midi (0):connect (take_track ():output ():midi (0):name ())
  track:rec_enable_control ():set_value (1, PBD.GroupControlDisposition.NoGroup)
  locate (from)
  Session:maybe_enable_record (false)
  play (from, to, meanwhile)
  wait_until ("the recorded region", function () return track:playlist ():n_regions () > 0 end)
  track:rec_enable_control ():set_value (0, PBD.GroupControlDisposition.NoGroup)
  let_blocks_pass ()
  report_notes (kind, track)
end

-- Reports the ruler, the markers, the tracks and their regions.
function report_session (quarters)
  local map = Temporal.TempoMap.read ()
  for quarter = 0, quarters do
    local bbt = map:bbt_at_beats (Temporal.Beats (quarter, 0))
    local metre = map:meter_at_beats (Temporal.Beats (quarter, 1))
    report ("quarter", seconds_at (quarter * TICKS_PER_QUARTER), bbt.bars, bbt.beats, bbt.ticks,
      metre:divisions_per_bar () .. "/" .. metre:note_value ())
  end
  for location in Session:locations ():list ():iter () do
    if location:is_range_marker () or location:is_mark () then
      local bbt = map:bbt_at (location:start ())
      report ("marker", location:start ():samples () / RATE, location:name (), bbt.beats, bbt.ticks)
    end
  end
  for route in Session:get_tracks ():iter () do
    report ("track", route:name (), route:to_track ():playlist ():n_regions ())
    if not route:to_track ():to_midi_track ():isnil () then report_notes ("note", route) end
  end
  local take = take_track ():to_track ():playlist ():region_list ():table ()[1]
  report ("take", take:position ():samples (), take:length ():samples ())
end

-- Runs the action as Ardour does: from a copy of its factory, which has no upvalues.
function apply ()
  local file = { ardour = function () end }
  assert (loadfile (os.getenv ("HARNESS_ACTION"), "t", file)) ()
  load (string.dump (file.factory)) () ()
end

-- One of the scripts in the plugin's bundle.
function import (name, ...) return assert (loadfile (os.getenv ("HARNESS_LUA") .. "/" .. name .. ".lua")) (...) end

-- Has the plugin write its result to hand-over/1.tsv in its data folder, and waits for the file.
function hand_over ()
  local path = os.getenv ("HOME") .. "/.local/share/tactus/hand-over/1.tsv"
  os.remove (path)
  set ("request", 1)
  wait_until ("the answer", function () return os.rename (path, path) end)
  set ("request", 0)
end

-- The ids of the processes that this Ardour has started, and that still run.
function java_children ()
  local own = io.open ("/proc/self/stat"):read ("n")
  local children, search = {}, io.popen ("pgrep --parent " .. own .. " --exact java --runstates R,S,D,T")
  for id in search:lines () do children[#children + 1] = id end
  search:close ()
  return children
end

function create (channels)
  local track = Session:new_audio_track (channels, channels, no_group (), 1, "Take", ARDOUR.PresentationInfo.max_order,
    ARDOUR.TrackMode.Normal, false, false):front ()
  track:set_strict_io (false)
  local plugin = ARDOUR.LuaAPI.new_plugin (Session, "Tactus", ARDOUR.PluginType.VST3, "")
  assert (not plugin:isnil (), "Ardour did not load the plugin")
  track:add_processor_by_index (plugin, 0, nil, true)
end

function save () Session:save_state ("", false, false, false, false, false) end

function batch (exists, body)
  AudioEngine:set_backend ("None (Dummy)", "", "")
  if exists then load_session (FOLDER, "Session") else create_session (FOLDER, "Session", RATE) end
  local done, fault = xpcall (body, debug.traceback)
  if done then save () else report ("fault", fault) end
  -- Ardour aborts if Lua still holds one of its objects when the session closes.
  collectgarbage ()
  if done then report ("done") end
  close_session ()
end

function as_action (body)
  report_file = io.open (os.getenv ("HOME") .. "/answer.txt", "w")
  local done, fault = pcall (body)
  report (done and "done" or "fault", fault)
  report_file:close ()
  collectgarbage ()
end

