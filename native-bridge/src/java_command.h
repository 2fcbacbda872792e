#pragma once

#include <string>
#include <vector>

namespace tactus {

/// The command that starts the plugin's Java half; empty if no Java is to be found.
///
/// TACTUS_JAVA, if set, names the program. Otherwise it is the first of: the runtime in the
/// bundle's Contents/Resources, the one in JAVA_HOME, and the one on the PATH.
std::vector<std::string> javaCommand();

}  // namespace tactus
