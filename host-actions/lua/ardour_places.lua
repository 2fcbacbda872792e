-- Keeps what an Ardour session holds where it sounds while the ruler changes under it.

local hand_over, ruler = ...
local places = {}

local function span_of (region)
  local rate, start = Session:nominal_sample_rate (), region:position ():samples ()
  return { from = start / rate, to = (start + region:length ():samples ()) / rate,
    midi = region:to_audioregion ():isnil () }
end

-- Every region with its span and playlist, also in playlists that no track plays just now.
function places.regions ()
  local regions, playlists = {}, Session:playlists ()
  for _, list in ipairs { playlists:get_used (), playlists:get_unused () } do
    for playlist in list:iter () do
      for region in playlist:region_list ():iter () do
        local span = span_of (region)
        span.region, span.playlist = region, playlist
        regions[#regions + 1] = span
      end
    end
  end
  return regions
end

local function automation_lists ()
  local lists = {}
  for route in Session:get_routes ():iter () do
    for _, control in ipairs { route:gain_control (), route:trim_control (), route:mute_control (),
      route:pan_azimuth_control (), route:pan_width_control () } do
      if not control:isnil () and not control:alist ():isnil () then lists[#lists + 1] = control:alist ():list () end
    end
    for index = 0, math.maxinteger do
      local processor = route:nth_plugin (index)
      if processor:isnil () then break end
      local plugin, input = processor:to_insert ():plugin (0), 0
      for parameter = 0, plugin:parameter_count () - 1 do
        if plugin:parameter_is_control (parameter) then
          local found, _, list = pcall (ARDOUR.LuaAPI.plugin_automation, processor, input)
          if found and list then lists[#lists + 1] = list end
          input = input + 1
        end
      end
    end
  end
  return lists
end

local function move_region (region, position)
  local locked, position_locked = region:locked (), region:position_locked ()
  region:set_locked (false)
  region:set_position_locked (false)
  region:set_position (position)
  region:set_position_locked (position_locked)
  region:set_locked (locked)
end

-- MIDI that runs across the take is cut where the take ends, so that its later notes keep their times.
local function split_and_move (playlist, region, later)
  local before = {}
  for other in playlist:region_list ():iter () do before[other:to_stateful ():id ():to_s ()] = true end
  playlist:split_region (region, ruler.position_of (later.quarters))
  for _, piece in ipairs (playlist:region_list ():table ()) do
    if not before[piece:to_stateful ():id ():to_s ()] then
      local quarters = ruler.quarters_of (piece:position ())
      if ruler.ticks_of (quarters) >= ruler.ticks_of (later.quarters) - 1 then
        move_region (piece, ruler.position_of (quarters + later.shift))
      elseif later.shift < 0 then
        piece:set_length (Temporal.timecnt_t.from_ticks (ruler.ticks_of (later.quarters + later.shift - quarters)))
      end
    end
  end
end

-- Notes where everything is. The function that it returns takes the plan that was written, or nil if the
-- old ruler is back, and puts everything in its place. What is glued to the beats within the take follows them.
function places.note (regions)
  for _, was in ipairs (regions) do
    local position = was.region:position ()
    was.start, was.length = position:samples (), was.region:length ():samples ()
    was.quarters = position:is_beats () and ruler.quarters_of (position)
  end

  local function keep_regions (plan, later)
    for _, was in ipairs (regions) do
      local region, side = was.region, plan and hand_over.side_of (was, plan.take)
      if not was.midi then
        if region:position ():samples () ~= was.start then move_region (region, Temporal.timepos_t (was.start)) end
        if region:length ():samples () ~= was.length then region:set_length (Temporal.timecnt_t (was.length)) end
      elseif later and was.quarters and side == "after" then
        move_region (region, ruler.position_of (was.quarters + later.shift))
      elseif later and side == "across" then
        split_and_move (was.playlist, region, later)
      end
    end
  end

  return function (plan)
    local later = plan and plan.later and plan.later.shift ~= 0 and plan.later
    local function is_later (position)
      return position:is_beats () and position:ticks () >= ruler.ticks_of (later.quarters)
    end
    local function moved (position)
      return is_later (position) and ruler.position_of (ruler.quarters_of (position) + later.shift) or position
    end
    -- The automation has not moved with the regions, so it must not move back with them.
    local follows = ARDOUR.config ():get_automation_follows_regions ()
    ARDOUR.config ():set_automation_follows_regions (false)
    keep_regions (plan, later)
    ARDOUR.config ():set_automation_follows_regions (follows)
    if not later then return end

    for _, location in ipairs (Session:locations ():list ():table ()) do
      if is_later (location:_end ()) then
        local locked = location:locked ()
        location:unlock ()
        location:set (moved (location:start ()), moved (location:_end ()))
        if locked then location:lock () end
      end
    end
    for _, list in ipairs (automation_lists ()) do
      if not list:isnil () and list:size () > 0 and is_later (list:events ():back ().when) then
        local events, joint = {}, ruler.ticks_of (later.quarters + later.shift)
        for event in list:events ():iter () do
          -- Where the take has fewer beats than it had, the last of its own points make way.
          if is_later (event.when) or event.when:ticks () < joint then
            events[#events + 1] = { moved (event.when):ticks (), event.value }
          end
        end
        list:clear_list ()
        for _, event in ipairs (events) do list:add (Temporal.timepos_t.from_ticks (event[1]), event[2], false, false) end
      end
    end
  end
end

-- Ardour widens the session's range, which is also what it exports, around each region that is added. The function
-- that this returns puts it back.
function places.note_session_range ()
  local range = Session:locations ():session_range_location ()
  if not range then return function () end end
  local from, to = range:start ():samples (), range:_end ():samples ()
  return function ()
    if range:start ():samples () ~= from or range:_end ():samples () ~= to then
      range:set (Temporal.timepos_t (from), Temporal.timepos_t (to))
    end
  end
end

return places
