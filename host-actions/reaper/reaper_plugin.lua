-- Finds the Tactus plugin in a REAPER project, and asks it for its result.

local hand_over = ...
local refuse = hand_over.refuse
local plugin = {}

local LAST_STATUS, STATUS_ALIGNING, STATUS_NO_JAVA = 7, 2, 6
local LARGEST_REQUEST = 9999
local TIMEOUT_SECONDS = 60

-- The effects of a track or a take, whose functions differ only in their prefix.
local function chain_of (owner, prefix, pointer_type)
  return setmetatable ({ owner = owner, pointer_type = pointer_type }, { __index = function (_, name)
    return function (...) return reaper[prefix .. name] (owner, ...) end
  end })
end

local function parameter_named (chain, fx, wanted)
  for index = 0, chain.GetNumParams (fx) - 1 do
    if select (2, chain.GetParamName (fx, index)) == wanted then return index end
  end
end

-- The effect with an index if it is Tactus, or the first within it if it is a container. The user may rename an
-- instance, but "fx_name" stays the plugin's own.
local function tactus_at (chain, fx)
  local function setting (key) return (select (2, chain.GetNamedConfigParm (fx, key))) end
  for item = 0, (tonumber (setting ("container_count")) or 0) - 1 do
    local inner = tonumber (setting ("container_item." .. item))
    local found = inner and tactus_at (chain, inner)
    if found then return found end
  end
  local request = setting ("fx_name"):find ("Tactus", 1, true) and parameter_named (chain, fx, "Script request")
  return request and { chain = chain, fx = fx, id = chain.GetFXGUID (fx), request = request,
    status = parameter_named (chain, fx, "Status") } or nil
end

local function tactus_on (track)
  local chains = { chain_of (track, "TrackFX_", "MediaTrack*") }
  for index = 0, reaper.CountTrackMediaItems (track) - 1 do
    local take = reaper.GetActiveTake (reaper.GetTrackMediaItem (track, index))
    chains[#chains + 1] = take and chain_of (take, "TakeFX_", "MediaItem_Take*")
  end
  for _, chain in ipairs (chains) do
    for fx = 0, chain.GetCount () - 1 do
      local found = tactus_at (chain, fx)
      if found then return found end
    end
  end
end

-- The only instance, or the one on the selected track.
function plugin.chosen (project)
  local all, selected = {}, {}
  for index = -1, reaper.CountTracks (project) - 1 do
    local track = index < 0 and reaper.GetMasterTrack (project) or reaper.GetTrack (project, index)
    local found = tactus_on (track)
    all[#all + 1] = found
    if reaper.IsTrackSelected (track) then selected[#selected + 1] = found end
  end
  if #all == 0 then refuse ("No track has Tactus on it, or it is offline. Add it to the take's track first.") end
  if #all > 1 and #selected ~= 1 then
    refuse ("Several tracks have Tactus on them. Select the one whose result you want.")
  end
  return selected[1] or all[1]
end

local function still_there (project, instance)
  local chain = instance.chain
  return reaper.EnumProjects (-1) == project and reaper.ValidatePtr2 (project, chain.owner, chain.pointer_type)
    and chain.GetFXGUID (instance.fx) == instance.id
end

local function take_answer (path)
  local file = io.open (path, "rb") or refuse ("Tactus does not answer. Open its window to see why.")
  local text = file:read ("a")
  file:close ()
  os.remove (path)
  return text
end

-- On Windows, Lua reads variables in the ANSI code page, which loses or changes the other letters of a user's name.
-- REAPER's own folder is in UTF-8, and unless REAPER is portable it lies beside the one wanted.
local function variable (name)
  local value = os.getenv (name)
  if name ~= "LOCALAPPDATA" or not (value and value:find ("\\AppData\\Local$")) then return value end
  local app_data = reaper.GetResourcePath ():match ("^(%a:\\.*\\AppData)\\Roaming\\REAPER$")
  return app_data and app_data:find ("[\128-\255]") and app_data .. "\\Local" or value
end

local function answer_folder ()
  local folder = hand_over.folder (variable) or refuse ("This action cannot find the folder of Tactus.")
  -- No Windows path has a question mark: it stands for a lost letter.
  if folder:find ("^%a:.*%?") then
    refuse ("REAPER's scripts cannot spell the folder " .. folder .. ". Set the environment variable TACTUS_DATA to a "
      .. "folder whose path has only English letters, move the contents of Tactus's data folder there, and restart REAPER.")
  end
  return folder
end

-- Sets the request parameter to a number that has no answer yet; the plugin answers in a file of that name.
-- Returns a step that returns itself until then, and at last calls `answered` with the text.
function plugin.ask (project, instance, answered)
  local chain, fx = instance.chain, instance.fx
  local folder = answer_folder ()
  local request, path = math.floor (1000 * reaper.time_precise ()), nil
  repeat
    request = 1 + request % LARGEST_REQUEST
    path = folder .. "/" .. request .. ".tsv"
  until not reaper.file_exists (path)
  chain.SetParamNormalized (fx, instance.request, request / LARGEST_REQUEST)
  local busy_at = reaper.time_precise ()

  local function wait ()
    if not still_there (project, instance) then
      refuse ("The project or the plugin changed while Tactus was working. Run the action again.")
    end
    local status = math.floor (LAST_STATUS * chain.GetParamNormalized (fx, instance.status) + 0.5)
    if status == STATUS_ALIGNING then busy_at = reaper.time_precise () end
    local patient = status ~= STATUS_NO_JAVA and reaper.time_precise () < busy_at + TIMEOUT_SECONDS
    if patient and not reaper.file_exists (path) then return wait end
    chain.SetParamNormalized (fx, instance.request, 0)
    answered (take_answer (path))
  end
  return wait
end

return plugin
