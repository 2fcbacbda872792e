// All that the shell asks of the operating system. Each platform has one file that supplies it.
#pragma once

#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace tactus::platform {

/// The shared library that holds this code.
std::filesystem::path modulePath();

/// A variable's value in UTF-8; empty if it is not set.
std::string environment(const char* name);

/// The file to which the child's standard error is added. Its folder may not exist yet.
std::filesystem::path logPath();

extern const char* const kJavaProgram;
extern const char kPathSeparator;

/// A process that dies with this object, and with the host. One thread starts, uses and ends it.
class Child {
 public:
  /// Null if the program cannot be run. The arguments are UTF-8, the program first.
  static std::unique_ptr<Child> start(const std::vector<std::string>& command);
  virtual ~Child() = default;

  /// Neither call waits. They return the bytes moved, or nothing once the child has gone.
  virtual std::optional<size_t> write(const uint8_t* data, size_t size) = 0;
  virtual std::optional<size_t> read(uint8_t* data, size_t size) = 0;
  /// Returns when there may be something to read, or room to write if that is wanted.
  virtual void wait(bool toWrite, std::chrono::milliseconds atMost) = 0;
  /// Gives the child end of input.
  virtual void closeInput() = 0;
};

/// Calls a function on the thread that started it, for as long as it lives. [main thread]
class Timer {
 public:
  /// Null on a system where only the host can offer a timer.
  static std::unique_ptr<Timer> start(std::chrono::milliseconds period,
                                      const std::function<void()>& tick);
  virtual ~Timer() = default;
};

/// The strip of text inside the host's plugin window. [main thread]
class Panel {
 public:
  static constexpr int kWidth = 460;
  static constexpr int kHeight = 123;
  static constexpr int kMargin = 16;
  static constexpr uint32_t kBackgroundRgb = 0x1E2127;
  static constexpr uint32_t kTextRgb = 0xE6E9EF;
  /// The VST3 name of this platform's kind of parent window.
  static const char* const kParentType;

  /// The sizes above are in points. A dense screen has `scale` pixels to each.
  static int scaled(int points, float scale) {
    return static_cast<int>(std::lround(static_cast<float>(points) * scale));
  }

  /// Null on failure.
  static std::unique_ptr<Panel> open(void* parent, float scale);
  virtual ~Panel() = default;

  /// Handles waiting events and shows the lines of text. True if the user has clicked.
  virtual bool update(const std::string& text) = 0;
  /// Whether the host has put its window away without removing the panel, as Ardour does.
  virtual bool hidden() const { return false; }
};

}  // namespace tactus::platform
