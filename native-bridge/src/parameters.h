#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <cstdint>

namespace tactus {

/// Hosts store these ids and step counts in projects: add rows, but never change one.
enum ParameterId : uint32_t {
  kBypass,
  kCapture,
  kOutput,
  kStatus,
  kHandOver,
  kFollow,
  kFollowFromBar,
  kParameterCount
};

enum Status : uint32_t {
  kReady,
  kRecording,
  kAligning,
  kAligned,
  kProblem,
  kRestarting,
  kNoJava,
  kFollowing
};

enum class ParameterKind {
  kSetting,  ///< saved and automatable
  kReport,   ///< read-only
  kRequest,  ///< set by a host script to ask for something; never saved
};

struct ParameterSpec {
  const char* name;
  ParameterKind kind;
  uint32_t steps;
  uint32_t initial;
  std::array<const char*, kFollowing + 1> labels;
};

constexpr std::array<ParameterSpec, kParameterCount> kParameters{{
    {"Bypass", ParameterKind::kSetting, 1, 0, {"Off", "On"}},
    {"Capture", ParameterKind::kSetting, 1, 1, {"Off", "On"}},
    {"MIDI output", ParameterKind::kSetting, 3, 1, {"Off", "Score", "Onsets", "Beats"}},
    {"Status",
     ParameterKind::kReport,
     kFollowing,
     kReady,
     {"Ready", "Capturing", "Aligning", "Aligned", "See the window", "Restarting Java",
      "Java does not start", "Following"}},
    {"Script request", ParameterKind::kRequest, 9999, 0, {}},
    {"Follow", ParameterKind::kSetting, 1, 0, {"Off", "On"}},
    {"Follow from bar", ParameterKind::kSetting, 9999, 1, {}},
}};

inline double toNormalised(uint32_t id, double step) { return step / kParameters[id].steps; }

inline uint32_t toStep(uint32_t id, double normalised) {
  const double share = normalised > 0 ? std::min(normalised, 1.0) : 0;  // NaN gives 0
  return static_cast<uint32_t>(std::lround(share * kParameters[id].steps));
}

/// The parameters' values, as whole steps. Lock-free, for any thread.
class Parameters {
 public:
  Parameters() {
    for (uint32_t id = 0; id < kParameterCount; id++) {
      values_[id] = kParameters[id].initial;
    }
  }

  uint32_t get(uint32_t id) const { return values_[id].load(); }

  void setByHost(uint32_t id, double normalised) {
    if (id < kParameterCount && kParameters[id].kind != ParameterKind::kReport) {
      values_[id] = toStep(id, normalised);
    }
  }

  /// A change that the host has yet to hear of.
  void setByPlugin(uint32_t id, uint32_t step) {
    if (id < kParameterCount && step <= kParameters[id].steps &&
        values_[id].exchange(step) != step) {
      newsForProcess_ |= 1U << id;
      newsForController_ |= 1U << id;
    }
  }

  /// A bit for each parameter that the plugin has changed since the last call.
  uint32_t takeNewsForProcess() {
    return newsForProcess_.load() != 0 ? newsForProcess_.exchange(0) : 0;
  }
  uint32_t takeNewsForController() { return newsForController_.exchange(0); }

 private:
  std::array<std::atomic<uint32_t>, kParameterCount> values_{};
  std::atomic<uint32_t> newsForProcess_{0};
  std::atomic<uint32_t> newsForController_{0};
};

}  // namespace tactus
