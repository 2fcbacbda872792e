#pragma once

#include <chrono>
#include <string>
#include <vector>

namespace tactus {

/// The command that starts the plugin's Java half; empty if no Java is to be found.
///
/// TACTUS_JAVA, if set, names the program. Otherwise it is the first of: the runtime in the
/// bundle's Contents/Resources, the one in JAVA_HOME, and the one on the PATH. TACTUS_HEAP_MB
/// changes the limit on its heap.
std::vector<std::string> javaCommand();

/// How long Java stays with nothing to do: a minute, or TACTUS_IDLE_SECONDS.
std::chrono::seconds javaIdleTime();

}  // namespace tactus
