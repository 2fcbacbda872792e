#pragma once

#include <atomic>
#include <cstdint>
#include <optional>

#include "live_player.h"
#include "loop_watch.h"
#include "parameters.h"
#include "ring.h"
#include "timeline_player.h"

namespace tactus {

template <typename Sample>
struct Block {
  Sample* const* input;
  Sample* const* output;  ///< may be the same buffers as the input
  uint32_t channels;      ///< more than two are captured as stereo
  uint32_t frames;
  int64_t timelineFrame;
  bool playing;
  bool offline;
  Cycle cycle{};
};

/// The audio callback, and all that it shares with other threads.
///
/// process() never allocates, locks, logs or touches a file. It waits only in an offline bounce,
/// for room in the ring.
class Engine {
 public:
  /// About 20 s of stereo at 48 kHz: enough to outlast the start of Java, or its restart.
  static constexpr size_t kCaptureBytes = 8U << 20U;
  static constexpr size_t kAuditionBytes = 1U << 20U;

  explicit Engine(size_t captureBytes = kCaptureBytes) : toJava(captureBytes) {}

  /// [audio thread] True if an audition was mixed in; else the output is the input, bit for bit.
  template <typename Sample>
  bool process(const Block<Sample>& block, MidiSink& sink);

  Parameters parameters;
  TimelinePlayer timelinePlayer;
  LivePlayer livePlayer;
  std::atomic<uint32_t> sampleRate{48000};

  // Written by the audio thread.
  OneToOneRing toJava;  ///< whole kAudio frames
  std::atomic<int64_t> clockFrame{0};
  std::atomic<int64_t> timelineFrame{0};
  std::atomic<double> hostBpm{0};           ///< 0 while the host gives no tempo
  std::atomic<bool> playing{false};         ///< also cleared when the host stops processing
  std::atomic<bool> lacksTransport{false};  ///< sound has come, but the host has never played

  // Written by the link thread.
  OneToOneRing audition{kAuditionBytes};  ///< mono floats to mix into the output
  std::atomic<uint64_t> auditionStoppedAt{0};
  std::atomic<bool> live{false};  ///< Java wants all audio, and schedules the MIDI itself
  std::atomic<bool> javaGivenUp{false};
  std::atomic<bool> hasResult{false};

 private:
  /// Frames of a block that follow each other on the timeline.
  struct Piece {
    uint32_t first;
    uint32_t frames;
    int64_t timelineFrame;
  };

  /// Where a block belongs in the take; nothing if the host is stopped.
  template <typename Sample>
  std::optional<int64_t> placeInTake(const Block<Sample>& block);
  template <typename Sample>
  void sendToJava(const Block<Sample>& block, Piece piece, uint32_t flags);
  void playTimeline(MidiSink& sink, uint32_t output, int64_t startFrame, uint32_t frames,
                    const LoopWatch::Split& split);
  template <typename Sample>
  bool mixAudition(const Block<Sample>& block);
  bool awaitRoom(size_t bytes, bool offline) const;

  LoopWatch loopWatch_;
  uint64_t droppedFrames_ = 0;
  bool heardSound_ = false;
  bool hostHasPlayed_ = false;
  int64_t lastHostFrame_ = 0;
  int64_t nextTakeFrame_ = 0;
};

}  // namespace tactus
