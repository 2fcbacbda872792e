#pragma once

#include "engine.h"
#include "vst3.h"

namespace tactus {

/// [audio thread] Runs the engine on one VST3 process call.
void processCall(Engine& engine, v3_process_data& data, bool setUpOffline);

}  // namespace tactus
