#include "java_command.h"

#include <sstream>

#include "platform.h"

namespace tactus {
namespace {

namespace fs = std::filesystem;

/// An hour of piano needs some 700 MB.
constexpr int kUsualHeapMegabytes = 2048;
constexpr int kUsualIdleSeconds = 60;

int numberIn(const char* variable, int otherwise) {
  int number = 0;
  return std::istringstream(platform::environment(variable)) >> number && number > 0 ? number
                                                                                     : otherwise;
}

std::vector<fs::path> candidates(const fs::path& resources) {
  if (const std::string chosen = platform::environment("TACTUS_JAVA"); !chosen.empty()) {
    return {fs::u8path(chosen)};
  }
  std::vector<fs::path> programs{resources / "runtime" / "bin" / platform::kJavaProgram};
  if (const std::string home = platform::environment("JAVA_HOME"); !home.empty()) {
    programs.push_back(fs::u8path(home) / "bin" / platform::kJavaProgram);
  }
  std::istringstream folders(platform::environment("PATH"));
  for (std::string folder; std::getline(folders, folder, platform::kPathSeparator);) {
    if (fs::u8path(folder).is_absolute()) {
      programs.push_back(fs::u8path(folder) / platform::kJavaProgram);
    }
  }
  return programs;
}

void prepareLog() {
  constexpr uintmax_t kLongestLogBytes = 1U << 20U;
  const fs::path log = platform::logPath();
  std::error_code ignored;
  fs::create_directories(log.parent_path(), ignored);
  if (fs::is_regular_file(log, ignored) && fs::file_size(log, ignored) > kLongestLogBytes) {
    fs::rename(log, fs::path(log).concat(".old"), ignored);
  }
}

}  // namespace

std::chrono::seconds javaIdleTime() {
  return std::chrono::seconds(numberIn("TACTUS_IDLE_SECONDS", kUsualIdleSeconds));
}

std::vector<std::string> javaCommand() {
  const fs::path resources = platform::modulePath().parent_path().parent_path() / "Resources";
  for (const fs::path& program : candidates(resources)) {
    std::error_code ignored;
    if (fs::is_regular_file(program, ignored)) {
      prepareLog();
      // Standard output carries the protocol, so the JVM's own messages must go elsewhere.
      return {program.u8string(),
              "-XX:+DisplayVMOutputToStderr",
              "-Xlog:disable",
              "-Xlog:all=warning:stderr",
              "-XX:+UseSerialGC",
              "-XX:-UsePerfData",
              "-Xms32m",
              "-Xmx" + std::to_string(numberIn("TACTUS_HEAP_MB", kUsualHeapMegabytes)) + "m",
              "-cp",
              (resources / "lib" / "*").u8string(),
              "org.tactus.plugin.PluginMain"};
    }
  }
  return {};
}

}  // namespace tactus
