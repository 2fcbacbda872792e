#pragma once

#include <cstdint>
#include <optional>

namespace tactus {

/// The host's loop, as VST3 gives it: in quarter notes, with the tempo at the block's start only.
struct Cycle {
  bool active;
  double startQuarters;
  double endQuarters;
  double nowQuarters;
  double framesPerQuarter;
};

/// Finds the loop point in the blocks of a host that does not cut them there. [audio thread]
///
/// Under a tempo map no sum gives the frame at which the loop starts, so it is learnt from the
/// block after a crossing. Until then the rest of a block is skipped, and made up for in the next.
class LoopWatch {
 public:
  struct Split {
    uint32_t missedFrames;              ///< skipped just before this block
    uint32_t framesBefore;              ///< up to the loop's end; all of them if it is not reached
    std::optional<int64_t> startFrame;  ///< where the rest lies, if that is known
    bool reachesEnd;                    ///< also if the block ends right there
  };

  Split split(const Cycle& cycle, int64_t timelineFrame, uint32_t frames);

 private:
  uint32_t framesAfter_ = 0;
  bool skipped_ = false;
  double startQuarters_ = 0;
  std::optional<int64_t> startFrame_;
};

}  // namespace tactus
