-- Runs REAPER's action against the mock: lua scenarios.lua ACTION EARLY LATE MAP
-- EARLY and LATE are the plugin's answers for the demo at 0 s and at 40 s, and MAP for the band with no score at 3 s.
-- TACTUS_DATA names a folder that has hand-over/ in it. It prints the time of every "(played)" note, and of the
-- map's bar lines, for the caller to check.

local ACTION, EARLY, LATE, MAP = ...
local mock = dofile ((arg[0]:gsub ("scenarios.lua$", "mock.lua")))

local DATA = os.getenv ("TACTUS_DATA")
local DEMO_SECONDS, LATE_SECONDS = 27.25, 40
local STATUS_ALIGNING, STATUS_ALIGNED = 2 / 7, 3 / 7

local function read (path)
  local file <close> = assert (io.open (path, "rb"))
  return file:read ("a")
end

local early, late, map = read (EARLY), read (LATE), read (MAP)

local function near (found, wanted, what)
  assert (math.abs (found - wanted) < 1e-4, ("%s is %s, not %s"):format (what, found, wanted))
end

local function equal (one, other)
  if type (one) ~= "table" or type (other) ~= "table" then return one == other end
  for _, side in ipairs { one, other } do
    for key in pairs (side) do
      if key ~= "item" and not equal (one[key], other[key]) then return false end
    end
  end
  return true
end

-- Runs the action to its end, a second to a tick. The plugin aligns for longer than the action waits for an idle one.
local function run (project, answer, host)
  host = host or {}
  local request, ticks = 0, 0
  host.script = ACTION
  function host.request (fx, normalised) request, host.asked = math.floor (9999 * normalised + 0.5), fx end
  function host.status () return answer and ticks < 90 and STATUS_ALIGNING or STATUS_ALIGNED end
  reaper = mock.api (project, host)
  dofile (ACTION)
  local path
  while host.deferred do
    local step = host.deferred
    host.deferred, host.now, ticks = nil, host.now + 1, ticks + 1
    if ticks == 90 and answer then
      path = ("%s/hand-over/%d.tsv"):format (DATA, request)
      local file <close> = assert (io.open (path, "wb"))
      file:write (answer)
    end
    if ticks == 5 and host.meanwhile then host.meanwhile () end
    step ()
  end
  assert (host.depth == 0 and host.frozen == 0, "an undo block or the screen is left open")
  assert (not host.unsorted, "the markers are left unsorted")
  assert (request == 0 or host.meanwhile, "the request is left standing")
  assert (not (path and io.open (path)), "the answer is left behind")
  return host
end

local function apply (project, answer)
  local host = run (project, answer)
  assert (#host.messages == 0, host.messages[1])
  assert (#host.undo == 1 and host.undo[1].name == "Tactus: Apply Result", "not one undo step")
  return host
end

local function refused (project, answer, words, host)
  local before = mock.copy (project)
  host = run (project, answer, host)
  assert (#host.messages == 1 and host.messages[1]:find (words, 1, true), host.messages[1] or "no message")
  assert (#host.undo == 0 and equal (project, before), "the project changed")
end

local function with_take (start)
  local project = mock.project ()
  local track = mock.track ("Take", { name = "VST: ReaEQ (Cockos)", guid = "{EQ}", parameters = {} },
    mock.tactus ("{A}"))
  track.items[1] = mock.item ("take.wav", start, start + DEMO_SECONDS)
  track.envelope[1] = { seconds = start + 9 }
  project.tracks[1] = track
  project.markers[1] = { is_region = false, from = start + 11, to = 0, name = "Mine", number = 1, colour = 0 }
  return project, track
end

local function note_seconds (project, item, note)
  return mock.seconds_at (project, mock.quarters_at (project, item.from) + note.on / 960)
end

local function print_played (label, project)
  for _, track in ipairs (project.tracks) do
    for _, item in ipairs (track.P_NAME:find ("hand %(played%)") and track.items or {}) do
      for _, note in ipairs (item.take.notes) do print (label, note_seconds (project, item, note)) end
    end
  end
end

local function marker_named (project, name)
  for _, marker in ipairs (project.markers) do
    if marker.name == name then return marker end
  end
end

local function track_names (project)
  local names = {}
  for i, track in ipairs (project.tracks) do names[i] = track.P_NAME .. (track.B_MUTE == 1 and " muted" or "") end
  return table.concat (names, ", ")
end

local scenarios = {}

function scenarios.a_new_project_gets_everything_in_one_step_and_its_audio_stays ()
  local project, take = with_take (0)
  local before = mock.copy (project)
  local host = apply (project, early)
  assert (equal (take.envelope[1], before.tracks[1].envelope[1]) and take.timebase == -1
    and take.items[1].timebase == -1)
  near (take.items[1].to, DEMO_SECONDS, "the take's end")
  assert (math.abs (marker_named (project, "Bar 9").from - 13.24) < 0.05, "the marker of bar 9")
  assert (equal (marker_named (project, "Mine"), before.markers[1]), "the user's marker")
  assert (track_names (project) == "Take, Right hand (score) muted, Left hand (score) muted, Right hand (played), "
    .. "Left hand (played), Onset markers (played)", track_names (project))
  assert (equal (host.undo[1].before, before))
  print_played ("early", project)
end

function scenarios.a_second_run_leaves_nothing_of_the_first_but_a_renamed_item ()
  local other = early:gsub ("(\ntempo\t[^\t]+\t)([^\n]+)", function (row, bpm) return row .. 1.01 * bpm end)
    :gsub ("\ntrack", "\ntempo\t49\t77%0", 1)
  local again, fresh = with_take (0), with_take (0)
  apply (again, other)
  again.tracks[2].items[1].take.name = "My edit"
  apply (again, early)
  apply (fresh, early)
  assert (equal (again.tempo, fresh.tempo) and #again.tracks == #fresh.tracks and #again.markers == #fresh.markers)
  assert (#again.tracks[2].items == 2 and #again.tracks[3].items == 1)
end

function scenarios.the_songs_around_the_take_keep_their_times ()
  local project = with_take (LATE_SECONDS)
  local function tempo (seconds, bpm, numerator, ramps)
    table.insert (project.tempo, { seconds = seconds, bpm = bpm, numerator = numerator,
      denominator = numerator > 0 and 4 or 0,
      ramps = ramps })
  end
  -- A partial measure, a ramp that runs on into the take, and one after it.
  tempo (0, 100, 4, false)
  tempo (6, 100, 3, true)
  tempo (54, 130, 0, false)
  tempo (78, 90, 4, true)
  tempo (90, 110, 0, false)
  local function notes (count)
    local list = {}
    for i = 1, count do list[i] = { on = 960 * (i - 1), off = 960 * i, pitch = 60 } end
    return list
  end
  local band = mock.track ("Band")
  band.items = { mock.item ("before", 0, 39, notes (60)), mock.item ("after", 78, 100, notes (30)),
    mock.item ("across", 0, 100, notes (180)), mock.item ("audio", 80, 95) }
  project.tracks[2] = band
  local function times_outside ()
    local times = {}
    for _, item in ipairs (band.items) do
      for _, note in ipairs (item.take.notes or {}) do
        local seconds = note_seconds (project, item, note)
        if (seconds < 38 or seconds > 76) and seconds < item.to then times[#times + 1] = seconds end
      end
    end
    table.sort (times)
    return times
  end
  local before = times_outside ()
  apply (project, late)
  local after = times_outside ()
  assert (#after == #before and #before > 150)
  for i, seconds in ipairs (before) do near (after[i], seconds, "a note of another song") end
  near (band.items[4].to, 95, "the later audio's end")
  print_played ("late", project)
end

function scenarios.a_map_with_no_score_gives_the_ruler_and_the_chords_and_replaces_an_earlier_map ()
  local project = with_take (3)
  apply (project, map)
  assert (track_names (project) == "Take, Chords (heard) muted", track_names (project))
  assert (#project.tracks[2].items[1].take.notes > 12)
  for measure = 0, 20 do print ("bar", (reaper.TimeMap_GetMeasureInfo (project, measure))) end

  -- As drums would give it, with no notes, and before a correction.
  local earlier = map:gsub ("\nnote\t[^\n]+", ""):gsub ("\nscore\t%x+", "\nscore\t0")
    :gsub ("(\ntempo\t[^\t]+\t)([^\n]+)", function (row, bpm) return row .. 1.02 * bpm end)
  local again = with_take (3)
  apply (again, earlier)
  apply (again, map)
  assert (equal (again.tempo, project.tempo) and #again.markers == #project.markers)
  assert (track_names (again) == track_names (project) and #again.tracks[2].items == 1)
end

function scenarios.markers_that_share_a_number_keep_their_times ()
  local project = with_take (0)
  table.insert (project.markers, 1, { is_region = false, from = 3, to = 0, name = "Twin", number = 1, colour = 0 })
  apply (project, early)
  near (marker_named (project, "Twin").from, 3, "the first marker")
  near (marker_named (project, "Mine").from, 11, "the second marker")
end

function scenarios.later_songs_keep_their_click_patterns ()
  local project = with_take (0)
  local function song (seconds, click)
    return { seconds = seconds, bpm = 120, numerator = 4, denominator = 4, click = click, flags = click and 9 }
  end
  -- The last marker changes nothing but the click.
  project.tempo = { song (0), song (40, "ABAB"), song (60, "ACBC") }
  project.tempo[2].bpm, project.tempo[3].bpm = 96, 96
  apply (project, early)
  for seconds, click in pairs { [39] = "A", [41] = "ABAB", [61] = "ACBC" } do
    local _, found = reaper.TimeMap_GetMetronomePattern (project, seconds, "EXTENDED")
    assert (found:gsub ("^AB*$", "A") == click, ("the click at %d s is %s"):format (seconds, found))
  end
end

function scenarios.the_plugin_is_found_in_a_container_and_on_a_take ()
  local project, track = with_take (0)
  track.fx[2] = mock.container (track.fx[1], mock.container (mock.tactus ("{Inner}")))
  assert (apply (project, early).asked.guid == "{Inner}")
  project, track = with_take (0)
  track.fx[2], track.items[1].take.fx[1] = nil, mock.tactus ("{Take}")
  assert (apply (project, early).asked.guid == "{Take}")
end

function scenarios.a_warning_is_shown_once_the_result_is_written ()
  local host = run (with_take (0), early .. "warning\tThe take still has earlier audio.\n")
  assert (#host.undo == 1 and equal (host.messages, { "The take still has earlier audio." }), "no warning")
end

function scenarios.whatever_comes_out_wrong_is_undone ()
  for fault, words in pairs { fastest_bpm = "ms off", stubborn_items = "moved or stretched",
    lost_pitch = "came out wrong" } do
    local project = with_take (0)
    project[fault] = fault == "lost_pitch" and 67 or 110
    refused (project, early, words)
  end
end

function scenarios.programs_controllers_and_bends_come_through_and_names_stay_text ()
  local project = with_take (0)
  apply (project, early
    .. "control\t4\t2\t64\t127\nprogram\t4\t2\t33\nbend\t4\t2\t8193\nmarker\t8\t!40004\nmarker\t9\t]] os.exit () --\n")
  assert (equal (project.tracks[6].items[1].take.controls, { { 0xB2, 64, 127 }, { 0xC2, 33, 0 }, { 0xE2, 1, 64 } }))
  assert (marker_named (project, "'!40004") and marker_named (project, "]] os.exit () --"))
end

function scenarios.the_selected_one_of_several_is_asked ()
  local project = with_take (0)
  project.tracks[2] = mock.track ("Other", mock.tactus ("{B}"))
  refused (project, early, "Select the one")
  project.tracks[2].selected = true
  assert (apply (project, early).asked.guid == "{B}")
end

function scenarios.each_obstacle_is_named_and_changes_nothing ()
  refused (mock.project (), early, "No track has Tactus")
  refused (with_take (0), early, "Stop the transport", { play_state = 1 })
  refused (with_take (0), "tactus-hand-over\t1\nerror\tThere is no take yet.\n", "There is no take yet.")
  refused (with_take (0), "tactus-hand-over\t2\n", "another version")
  refused (with_take (0), nil, "does not answer")
  local host = {}
  function host.meanwhile () host.other_project = mock.project () end
  refused (with_take (0), nil, "changed while", host)
end

-- On Windows, Lua gives variables in the ANSI code page, while REAPER's own paths and files are in UTF-8. While the
-- result is open, the folder `real` stands for TACTUS_DATA.
local function on_windows (local_app_data, real)
  local getenv, open, remove = os.getenv, io.open, os.remove
  local function here (path)
    return path:sub (1, #real) == real and DATA .. path:sub (#real + 1) or path
  end
  function os.getenv (name) return name == "LOCALAPPDATA" and local_app_data or nil end
  function io.open (path, ...) return open (here (path), ...) end
  function os.remove (path) return remove (here (path)) end
  return setmetatable ({}, { __close = function () os.getenv, io.open, os.remove = getenv, open, remove end })
end

function scenarios.a_windows_user_whose_name_is_outside_the_code_page_gets_the_result ()
  for name, in_code_page in pairs { ["Иван"] = "????", ["Łukasz"] = "Lukasz" } do
    local app_data = "C:\\Users\\" .. name .. "\\AppData"
    local _ <close> = on_windows ("C:\\Users\\" .. in_code_page .. "\\AppData\\Local", app_data .. "\\Local/Tactus")
    local host = run (with_take (0), early, { resources = app_data .. "\\Roaming\\REAPER" })
    assert (#host.undo == 1, host.messages[1])
  end
end

function scenarios.a_portable_reaper_that_cannot_spell_the_folder_names_the_way_out ()
  local _ <close> = on_windows ("C:\\Users\\????\\AppData\\Local", "C:\\Users\\Иван\\AppData\\Local/Tactus")
  refused (with_take (0), early, "TACTUS_DATA", { resources = "D:\\REAPER" })
end

local all_passed = true
for name, scenario in pairs (scenarios) do
  local passed, fault = pcall (scenario)
  if not passed then print (name, fault) end
  all_passed = all_passed and passed
end
os.exit (all_passed)
