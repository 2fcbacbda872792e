-- Writes a result's markers and MIDI tracks into a REAPER project, in place of an earlier run's.

local hand_over, project, places = ...
local tracks = {}

local ITEM_NAME = "Tactus"
-- A track's hidden note says what it holds: the part, whose result, and the seconds that the result covers.
local NOTE = "P_EXT:tactus"
-- Our markers are told from the user's by this purple, which is the same in either order of red and blue.
local OWN_COLOUR = 0x1000000 | 0xB45AB4
local SAME_SECONDS = 0.003
-- REAPER rounds a note to a tick of its item, of which the user may have chosen as few as 96 a quarter.
local SAME_QUARTERS = 1 / 96
local CONTROL_CHANGE, PROGRAM_CHANGE, PITCH_BEND = 0xB0, 0xC0, 0xE0

local function is_ours (item)
  local take = reaper.GetActiveTake (item)
  return take ~= nil and reaper.GetTakeName (take) == ITEM_NAME
end

-- What earlier runs wrote for this result, or at this place: { tracks by key, spans of ruler, tracks by item }.
function tracks.earlier (owner, take)
  local earlier = { tracks = {}, spans = {}, items = {} }
  for index = 0, reaper.CountTracks (project) - 1 do
    local track = reaper.GetTrack (project, index)
    local _, note = reaper.GetSetMediaTrackInfo_String (track, NOTE, "", false)
    local key, whose, start, from, to = note:match ("^(%a+ %d+) of (%S+) from (%d+), (%d+) to (%d+) ms$")
    local span = key and { from = from / 1000, to = to / 1000 }
    if key and (whose == owner or hand_over.same_take (span, take)) then
      earlier.tracks[key] = earlier.tracks[key] or track
      table.insert (earlier.spans, { from = start / 1000, to = span.to, music = span.from })
      for item_index = 0, reaper.CountTrackMediaItems (track) - 1 do
        local item = reaper.GetTrackMediaItem (track, item_index)
        earlier.items[item] = is_ours (item) and track or nil
      end
    end
  end
  return earlier
end

-- Removes the earlier items, and our markers that an earlier run or this one covers.
function tracks.clear (earlier, take)
  for item, track in pairs (earlier.items) do reaper.DeleteTrackMediaItem (track, item) end
  local spans, markers = { { music = take.from, to = take.to }, table.unpack (earlier.spans) }, places.markers ()
  for index = #markers, 1, -1 do
    local marker = markers[index]
    for _, span in ipairs (marker.colour == OWN_COLOUR and not marker.is_region and spans or {}) do
      if marker.from > span.music - SAME_SECONDS and marker.from < span.to + SAME_SECONDS then
        reaper.DeleteProjectMarkerByIndex (project, index - 1)
        break
      end
    end
  end
end

-- Returns nil, or else a fault in words.
function tracks.write_markers (result, plan)
  local count = reaper.CountProjectMarkers (project)
  for _, marker in ipairs (result.marker) do
    -- REAPER runs a marker named "!" and a number as an action, and obeys "=START" and "=END".
    local name = marker.text:find ("^%s*[!=]") and "'" .. marker.text or marker.text
    local seconds = reaper.TimeMap2_QNToTime (project, plan.place (marker.quarters))
    reaper.AddProjectMarker2 (project, false, seconds, 0, name, -1, OWN_COLOUR)
  end
  if reaper.CountProjectMarkers (project) ~= count + #result.marker then return "a marker is missing" end
end

local function new_track (part)
  local index = reaper.CountTracks (project)
  reaper.InsertTrackAtIndex (index, false)
  local track = reaper.GetTrack (project, index)
  reaper.GetSetMediaTrackInfo_String (track, "P_NAME", part.name, true)
  reaper.SetMediaTrackInfo_Value (track, "B_MUTE", part.key:find ("^played") and 0 or 1)
  return track
end

local function fill (take, part, place)
  local function ticks_at (quarters)
    return math.floor (reaper.MIDI_GetPPQPosFromProjQN (take, place (quarters)) + 0.5)
  end
  local function send (event, kind, first, second)
    reaper.MIDI_InsertCC (take, false, false, ticks_at (event.quarters), kind, event.channel, first, second)
  end
  reaper.MIDI_DisableSort (take)
  -- A bank is chosen by controllers, which have to come before the program.
  for _, control in ipairs (part.control) do send (control, CONTROL_CHANGE, control.controller, control.value) end
  for _, program in ipairs (part.program) do send (program, PROGRAM_CHANGE, program.program, 0) end
  for _, bend in ipairs (part.bend) do send (bend, PITCH_BEND, bend.value & 0x7F, bend.value >> 7) end
  for _, note in ipairs (part.note) do
    local start = ticks_at (note.quarters)
    reaper.MIDI_InsertNote (take, false, false, start, math.max (start + 1, ticks_at (note.end_quarters)), note.channel,
      note.pitch, note.velocity, true)
  end
  reaper.MIDI_Sort (take)
end

local function holds (take, part, place)
  local _, count = reaper.MIDI_CountEvts (take)
  local wanted = {}
  for i, note in ipairs (part.note) do wanted[i] = place (note.quarters) end
  table.sort (wanted)
  for index = 0, count == #wanted and count - 1 or -1 do
    local _, _, _, start = reaper.MIDI_GetNote (take, index)
    if math.abs (reaper.MIDI_GetProjQNFromPPQPos (take,
      start) - wanted[index + 1]) > SAME_QUARTERS then return false end
  end
  return count == #wanted
end

-- Returns nil, or else a fault in words.
function tracks.write (result, plan, earlier, owner)
  local from, to = hand_over.extent (result, plan)
  local whose = (" of %s from %.0f, %.0f to %.0f ms"):format (owner, plan.lead_in and 0 or 1000 * plan.take.from,
    1000 * plan.take.from, 1000 * plan.take.to)
  for _, part in ipairs (result.track) do
    local track = earlier.tracks[part.key] or new_track (part)
    reaper.GetSetMediaTrackInfo_String (track, NOTE, part.key .. whose, true)
    local take = reaper.GetActiveTake (reaper.CreateNewMIDIItemInProj (track, from, to, true))
    reaper.GetSetMediaItemTakeInfo_String (take, "P_NAME", ITEM_NAME, true)
    fill (take, part, plan.place)
    if not holds (take, part, plan.place) then return "the notes of " .. part.name .. " came out wrong" end
  end
end

return tracks
