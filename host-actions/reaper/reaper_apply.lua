-- The steps of REAPER's action. The plugin's answer is read as fields of text, and never run.

local import = ...
local project = reaper.EnumProjects (-1)
local hand_over = import ("../lua/hand_over")
local plugin = import ("reaper_plugin", hand_over)
local ruler = import ("reaper_ruler", hand_over, project)
local places = import ("reaper_places", hand_over, project)
local tracks = import ("reaper_tracks", hand_over, project, places)
local refuse = hand_over.refuse

local UNDO_NAME, FAILED_NAME = "Tactus: Apply Result", "Tactus: Apply Result, which failed"
local UNDO_EVERYTHING = -1

local function require_stop ()
  if reaper.GetPlayStateEx (project) ~= 0 then refuse ("Stop the transport first.") end
end

local function plan_for (result, earlier)
  local now = ruler.read ()
  now.written = earlier.spans
  for _, span in ipairs (places.items ()) do
    if not earlier.items[span.item] then table.insert (now.regions, span) end
  end
  return hand_over.plan (result, now)
end

-- Each step reads back what it wrote. Returns nil, or else the first fault in words.
local function write (result, plan, earlier, owner)
  tracks.clear (earlier, plan.take)
  return places.keeping (plan, function () ruler.write (plan) end) or hand_over.verify (plan, ruler)
    or tracks.write_markers (result, plan) or tracks.write (result, plan, earlier, owner)
end

local function apply (instance, result)
  require_stop ()
  local owner = instance.id .. "/" .. result.score
  local earlier = tracks.earlier (owner, hand_over.span (result))
  local plan = plan_for (result, earlier)

  reaper.Undo_BeginBlock2 (project)
  reaper.PreventUIRefresh (1)
  local _, fault = pcall (write, result, plan, earlier, owner)
  reaper.PreventUIRefresh (-1)
  reaper.Undo_EndBlock2 (project, fault and FAILED_NAME or UNDO_NAME, UNDO_EVERYTHING)
  -- A block that changed nothing may leave no undo point, and Undo would then take the user's last edit.
  local undone = fault and reaper.Undo_CanUndo2 (project) == FAILED_NAME and reaper.Undo_DoUndo2 (project) ~= 0
  reaper.TrackList_AdjustWindows (false)
  reaper.UpdateTimeline ()
  if fault then
    refuse ("REAPER did not take the result: " .. tostring (fault) .. ". "
      .. (undone and "The project is as it was." or "Check the project before you save it.")
      .. " The Export tab of Tactus can save the result as a REAPER project instead.")
  end
  if result.warning then reaper.ShowMessageBox (result.warning, "Tactus", 0) end
end

return function ()
  require_stop ()
  local instance = plugin.chosen (project)
  return plugin.ask (project, instance, function (text) apply (instance, hand_over.read (text)) end)
end
