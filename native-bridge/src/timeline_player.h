#pragma once

#include <array>
#include <atomic>
#include <memory>
#include <vector>

#include "midi.h"
#include "parameters.h"

namespace tactus {

struct TimedEvent {
  double seconds;  ///< on the host's timeline
  MidiMessage midi;
};

/// A list of events, sorted by time, for each step of the output parameter. The first is empty.
using Sequences = std::array<std::vector<TimedEvent>, kParameters[kOutput].steps + 1>;

/// Reads 12-byte records: seconds, output step, three MIDI bytes. Null if any is not valid.
std::unique_ptr<Sequences> parseSequences(const Bytes& bytes);

/// Plays a sequence in step with the host's transport.
class TimelinePlayer {
 public:
  TimelinePlayer() = default;
  TimelinePlayer(const TimelinePlayer&) = delete;
  TimelinePlayer& operator=(const TimelinePlayer&) = delete;
  ~TimelinePlayer();

  /// [any thread but audio, one at a time] Takes effect at the next block.
  void load(std::unique_ptr<Sequences> sequences);

  struct Stretch {
    int64_t timelineFrame;
    uint32_t frames;
    uint32_t missedFrames;  ///< after a jump, what lies this far before it is played too, at once
    bool endsLoop;
  };

  /// [audio thread] Output 0 is silence: pass it whenever the transport stands still.
  void render(MidiSink& sink, uint32_t output, const Stretch& stretch, double sampleRate);

 private:
  bool adoptPending();
  void chaseControllers(MidiSink& sink, const std::vector<TimedEvent>& events);

  // The audio thread frees nothing: it parks the old list in a slot that load() empties. Between
  // two calls of load() it can adopt two lists, the one before and the one just offered.
  std::atomic<Sequences*> pending_{nullptr};
  std::array<std::atomic<Sequences*>, 2> retired_{};
  Sequences* current_ = nullptr;

  Voices voices_;
  uint32_t output_ = 0;
  int64_t expectedFrame_ = 0;
  bool endedLoop_ = false;
  size_t cursor_ = 0;
};

}  // namespace tactus
