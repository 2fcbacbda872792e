#pragma once

#include "plugin.h"

namespace tactus {

/// The host's view of the editor: a small panel that opens and raises Java's window.
/// The caller gets the one reference to it. Null if memory is short.
v3_plugin_view** createView(Plugin& plugin);

}  // namespace tactus
