ardour {
  ["type"] = "EditorAction",
  name = "Tactus: Apply Result",
  license = "GPL-3.0-or-later",
  author = "Tactus",
  description = [[Sets the tempo map, bar markers and MIDI tracks from the Tactus plugin on the selected track.]]
}

-- Ardour keeps its own copy of this function, so all it does is find the plugin and run the scripts in
-- the plugin's bundle, which are always of the plugin's version.
function factory ()
  local TITLE = "Tactus"
  local PLUGIN_ID = "5461637475734A419C3E51B70D62F8A4"

  local function refuse (why) error ({ why = why }) end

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

  local function apply ()
    local plugin = chosen_plugin ()
    -- Ardour names either the bundle or the library within it.
    local bundle = plugin:to_insert ():plugin (0):get_info ().path:gsub ("[/\\]Contents[/\\][^/\\]+[/\\][^/\\]+$", "")
    local function import (name, ...)
      local path = bundle .. "/Contents/Resources/lua/" .. name .. ".lua"
      if not ARDOUR.LuaAPI.file_test (path, ARDOUR.LuaAPI.FileTest.Exists) then
        refuse ("The plugin lacks " .. path .. ". Install Tactus again.")
      end
      return assert (load (ARDOUR.LuaAPI.file_get_contents (path), "=" .. name, "t", _ENV)) (...)
    end
    tactus_memory = tactus_memory or {}
    return import ("ardour_apply", import) (plugin, tactus_memory)
  end

  return function ()
    local done, outcome = pcall (apply)
    collectgarbage ()
    if not outcome then return end
    local text = done and outcome or type (outcome) == "table" and outcome.why
      or "Ardour refused a step (" .. tostring (outcome) .. ")."
    if Editor then
      local kind = done and LuaDialog.MessageType.Info or LuaDialog.MessageType.Error
      LuaDialog.Message (TITLE, text, kind, LuaDialog.ButtonType.Close):run ()
    elseif done then
      print (text)
    else
      error (text, 0)
    end
  end
end
