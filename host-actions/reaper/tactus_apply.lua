-- Tactus: Apply Result, for REAPER 7.
-- Sets the tempo map, markers and MIDI tracks from the Tactus plugin on the selected track.
--
-- NOT YET RUN IN REAPER. It was written against REAPER's API reference and tested against a mock of it.
-- Save your project first. Load this file where it lies: it needs the scripts around it.

local TITLE = "Tactus"
local folder = select (2, reaper.get_action_context ()):match ("^.*[/\\]")

local function import (name, ...)
  local script = loadfile (folder .. name .. ".lua", "t")
  if not script then
    error ({ why = "This action needs " .. folder .. name
      .. ".lua. Load it from the folder in which Tactus is installed." })
  end
  return script (...)
end

-- A step returns the next one, if any. It runs a moment later, so that REAPER stays alive while Tactus works.
-- A deferred script also makes no undo point but the one that it asks for.
local function schedule (step)
  reaper.defer (function ()
    local fine, outcome = pcall (step)
    if not fine then
      local why = type (outcome) == "table" and outcome.why or "REAPER refused a step (" .. tostring (outcome) .. ")."
      reaper.ShowMessageBox (why, TITLE, 0)
    elseif outcome then
      schedule (outcome)
    end
  end)
end

schedule (function () return import ("reaper_apply", import) end)
