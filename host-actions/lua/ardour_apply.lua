-- The steps of Ardour's action. The answer is read as fields of text, and never run.

local import = ...
local hand_over = import ("hand_over")
local ruler = import ("ardour_ruler", hand_over)
local places = import ("ardour_places", hand_over, ruler)
local tracks = import ("ardour_tracks", hand_over, ruler)
local refuse = hand_over.refuse

local STATUS_PARAMETER, REQUEST_PARAMETER = 3, 4
local STATUS_ALIGNING, STATUS_NO_JAVA = 2, 6
local LARGEST_REQUEST = 9999
local POLL_MICROSECONDS = 50000
local TIMEOUT_POLLS = 1200
local SNAPSHOT = "Before Tactus"

-- Ardour's sandbox takes `os` and `io` away, so files and variables are read through Ardour.
local function variable (name)
  if os then return os.getenv (name) end
  for entry in ARDOUR.LuaAPI.env ():iter () do
    if entry:sub (1, #name + 1) == name .. "=" then return entry:sub (#name + 2) end
  end
end

local function exists (path) return ARDOUR.LuaAPI.file_test (path, ARDOUR.LuaAPI.FileTest.Exists) end

-- Sets the request parameter to a number that has no answer yet; the plugin answers in a file of that name.
local function ask (plugin, folder)
  local request, path = ARDOUR.LuaAPI.monotonic_time (), nil
  repeat
    request = 1 + request % LARGEST_REQUEST
    path = folder .. "/" .. request .. ".tsv"
  until not exists (path)
  ARDOUR.LuaAPI.set_processor_param (plugin, REQUEST_PARAMETER, request)
  local idle_polls = 0
  while not exists (path) and idle_polls < TIMEOUT_POLLS do
    ARDOUR.LuaAPI.usleep (POLL_MICROSECONDS)
    local status = ARDOUR.LuaAPI.get_processor_param (plugin, STATUS_PARAMETER)
    if status == STATUS_NO_JAVA then break end
    idle_polls = status == STATUS_ALIGNING and 0 or idle_polls + 1
  end
  ARDOUR.LuaAPI.set_processor_param (plugin, REQUEST_PARAMETER, 0)
  if not exists (path) then refuse ("Tactus does not answer. Open its window to see why.") end
  local text = ARDOUR.LuaAPI.file_get_contents (path)
  if os then os.remove (path) end
  return text
end

-- The first name that no snapshot has, so that the session as the user left it is never written over.
local function save_snapshot ()
  local name, number = SNAPSHOT, 1
  while exists (Session:path () .. "/" .. name .. ".ardour") do
    number = number + 1
    name = SNAPSHOT .. " " .. number
  end
  Session:save_state (name, false, false, false, false, false)
  return name
end

local function write (result, owner, memory, folder)
  local take = hand_over.span (result)
  local earlier = tracks.earlier (owner, take)
  local project = ruler.read ()
  project.regions, project.written = {}, earlier.spans
  for _, span in ipairs (places.regions ()) do
    if not tracks.replaces (earlier, span.region) then table.insert (project.regions, span) end
  end
  local plan = hand_over.plan (result, project)
  local outdated = tracks.outdated_markers (earlier, take)

  local restore_range = places.note_session_range ()
  local put_back = places.note (project.regions)
  local fault, finer_bars = ruler.write (plan, memory, folder)
  put_back (not fault and plan or nil)
  if fault then
    refuse ("Ardour did not take the tempo map: " .. fault .. ". The session is as it was. A script cannot remove "
      .. "tempo marks or BBT markers, so remove those around that bar, and run the action again.")
  end
  tracks.write_markers (result, plan, outdated)
  tracks.write (result, plan, earlier, owner)
  restore_range ()
  Session:set_dirty ()
  return finer_bars > 0 and ("The times are right, but %d of the bars had to be counted in a finer unit, "
    .. "such as 6/8 for 3/4, because of old tempo marks that a script cannot remove. To mend that, clear the "
    .. "tempo ruler under the take, and run the action again."):format (finer_bars) or nil
end

-- Returns what the user should know, or nil.
return function (plugin, memory)
  if Session:transport_rolling () then refuse ("Stop the transport first.") end
  local folder = hand_over.folder (variable)
    or refuse ("This action cannot find the folder of Tactus. Turn off Ardour's sandbox for Lua scripts.")
  local result = hand_over.read (ask (plugin, folder))
  local snapshot = save_snapshot ()
  local done, outcome = pcall (write, result, plugin:to_stateful ():id ():to_s () .. "/" .. result.score, memory, folder)
  if done then return outcome and result.warning and outcome .. " " .. result.warning or outcome or result.warning end
  refuse (type (outcome) == "table" and outcome.why
    or "Ardour refused a step (" .. tostring (outcome) .. "). The snapshot '" .. snapshot .. "' has the session as it was.")
end
