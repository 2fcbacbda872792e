-- Keeps what a REAPER project holds where it sounds while the ruler changes under it.

local hand_over, project = ...
local places = {}

local TIMEBASE, KEEPS_TIME, KEEPS_BEATS = "C_BEATATTACHMODE", 0, 1
local SAME_SECONDS = 1e-5
local LEAVE_UNSORTED = 2

local function span_of (item)
  local take, from = reaper.GetActiveTake (item), reaper.GetMediaItemInfo_Value (item, "D_POSITION")
  return { item = item, from = from, to = from + reaper.GetMediaItemInfo_Value (item, "D_LENGTH"),
    midi = take ~= nil and reaper.TakeIsMIDI (take) }
end

-- Every item with its span.
function places.items ()
  local spans = {}
  for index = 0, reaper.CountMediaItems (project) - 1 do
    spans[index + 1] = span_of (reaper.GetMediaItem (project, index))
  end
  return spans
end

-- Every marker and region.
function places.markers ()
  local markers = {}
  for index = 0, reaper.CountProjectMarkers (project) - 1 do
    local _, is_region, from, to, name, number, colour = reaper.EnumProjectMarkers3 (project, index)
    markers[index + 1] = { is_region = is_region, from = from, to = is_region and to or 0,
      name = name, number = number, colour = colour }
  end
  return markers
end

local function quarters_at (seconds) return reaper.TimeMap2_timeToQN (project, seconds) end

-- Where the MIDI that has to move belongs under a plan, as quarters by item. MIDI that runs across the take is
-- cut where the take ends, so that its later notes keep their times.
local function later_midi (plan)
  local later, moves = plan.later, {}
  for _, span in ipairs (later and later.shift ~= 0 and places.items () or {}) do
    local side, from, to = hand_over.side_of (span, plan.take), quarters_at (span.from), quarters_at (span.to)
    if span.midi and side == "after" then
      moves[span.item] = { math.max (0, from + later.shift), to + later.shift }
    elseif side == "across" and later.quarters < to then
      local rest = reaper.SplitMediaItem (span.item, reaper.TimeMap2_QNToTime (project, later.quarters))
      moves[span.item] = { from, later.quarters + math.min (0, later.shift) }
      moves[rest] = { later.quarters + later.shift, to + later.shift }
    end
  end
  return moves
end

local function move (item, from_quarters, to_quarters)
  local from = reaper.TimeMap2_QNToTime (project, from_quarters)
  reaper.SetMediaItemInfo_Value (item, "D_POSITION", from)
  reaper.SetMediaItemInfo_Value (item, "D_LENGTH", reaper.TimeMap2_QNToTime (project, to_quarters) - from)
end

local function first_moved (before, after)
  for i, was in ipairs (before) do
    local distance = math.max (math.abs (after[i].from - was.from), math.abs (after[i].to - was.to))
    if not was.midi and distance > SAME_SECONDS then return was end
  end
end

-- Runs `change`. Audio, automation, markers and the MIDI after the take keep their times; other MIDI follows the
-- beats. Every timebase is as it was afterwards. Returns nil, or else what has moved in words.
function places.keeping (plan, change)
  local moves, items, markers, tracks = later_midi (plan), places.items (), places.markers (), {}
  -- A track's timebase is also that of its envelopes.
  for index = -1, reaper.CountTracks (project) - 1 do
    local track = index < 0 and reaper.GetMasterTrack (project) or reaper.GetTrack (project, index)
    tracks[track] = reaper.GetMediaTrackInfo_Value (track, TIMEBASE)
    reaper.SetMediaTrackInfo_Value (track, TIMEBASE, KEEPS_TIME)
  end
  for _, was in ipairs (items) do
    was.timebase = reaper.GetMediaItemInfo_Value (was.item, TIMEBASE)
    reaper.SetMediaItemInfo_Value (was.item, TIMEBASE, was.midi and KEEPS_BEATS or KEEPS_TIME)
  end

  change ()

  local items_now = {}
  for item, quarters in pairs (moves) do move (item, table.unpack (quarters)) end
  for i, was in ipairs (items) do
    reaper.SetMediaItemInfo_Value (was.item, TIMEBASE, was.timebase)
    items_now[i] = span_of (was.item)
  end
  for track, timebase in pairs (tracks) do reaper.SetMediaTrackInfo_Value (track, TIMEBASE, timebase) end
  -- By index, since markers may share a number. Left unsorted, each keeps its index until the last call.
  for i, was in ipairs (markers) do
    reaper.SetProjectMarkerByIndex2 (project, i - 1, was.is_region, was.from, was.to, was.number, was.name, was.colour,
      LEAVE_UNSORTED)
  end
  reaper.SetProjectMarkerByIndex2 (project, -1, false, 0, 0, -1, "", 0, LEAVE_UNSORTED)
  local item, marker = first_moved (items, items_now), first_moved (markers, places.markers ())
  return item and ("the item at %.1f s moved or stretched"):format (item.from)
    or marker and ("the marker at %.1f s moved"):format (marker.from)
end

return places
