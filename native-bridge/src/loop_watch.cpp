#include "loop_watch.h"

#include <cmath>
#include <utility>

namespace tactus {
namespace {
/// Hosts round positions to their ticks, so one that cuts at the loop point may seem to pass it.
constexpr double kTickQuarters = 1.0 / 1920;
}  // namespace

LoopWatch::Split LoopWatch::split(const Cycle& cycle, int64_t timelineFrame, uint32_t frames) {
  Split split{0, frames, std::nullopt, false};
  const uint32_t crossed = std::exchange(framesAfter_, 0);
  if (!cycle.active || cycle.startQuarters != startQuarters_) {
    startQuarters_ = cycle.startQuarters;
    startFrame_.reset();
  }
  if (!cycle.active || !(cycle.framesPerQuarter > 0) ||
      !(cycle.endQuarters > cycle.startQuarters)) {
    return split;
  }
  const double tickFrames = kTickQuarters * cycle.framesPerQuarter;
  const double sinceStart = (cycle.nowQuarters - cycle.startQuarters) * cycle.framesPerQuarter;
  // The tempo at the loop's start is not the one that the crossing was measured in.
  if (crossed > 0 && sinceStart > tickFrames / 2 && sinceStart < 2.0 * crossed + tickFrames) {
    startFrame_ = timelineFrame - std::llround(sinceStart);
    split.missedFrames = skipped_ ? static_cast<uint32_t>(std::llround(sinceStart)) : 0;
  }
  const double untilEnd = (cycle.endQuarters - cycle.nowQuarters) * cycle.framesPerQuarter;
  split.reachesEnd = untilEnd > 0 && untilEnd < frames + tickFrames / 2;
  if (untilEnd > 0 && untilEnd < frames - (startFrame_ ? 0.5 : tickFrames)) {
    split.framesBefore = static_cast<uint32_t>(std::llround(untilEnd));
    split.startFrame = startFrame_;
    framesAfter_ = frames - split.framesBefore;
    skipped_ = !startFrame_;
  }
  return split;
}

}  // namespace tactus
