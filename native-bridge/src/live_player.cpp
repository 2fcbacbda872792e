#include "live_player.h"

namespace tactus {

void LivePlayer::schedule(const ScheduledEvent& event) {
  if (!isChannelMessage(event.midi) || !incoming_.push(&event, sizeof event)) {
    cancel();
  }
}

void LivePlayer::cancel() {
  cancelledBefore_ = incoming_.writePosition();
  cancelled_ = true;
}

void LivePlayer::render(MidiSink& sink, bool muted, int64_t clockFrame, uint32_t frames) {
  voices_.settle(sink);
  // Read before the flag: an event scheduled after a cancel must not be swept away by it.
  const uint64_t arrived = incoming_.writePosition();
  if (muted || (cancelled_.load() && cancelled_.exchange(false))) {
    incoming_.skipTo(muted ? arrived : cancelledBefore_.load());
    waitingCount_ = 0;
    voices_.releaseAll(sink);
  }
  while (incoming_.readPosition() < arrived && waitingCount_ < kMaxWaiting) {
    ScheduledEvent event{};
    incoming_.pop(&event, sizeof event);
    size_t at = waitingCount_++;
    for (; at > 0 && waiting_[at - 1].clockFrame <= event.clockFrame; at--) {
      waiting_[at] = waiting_[at - 1];
    }
    waiting_[at] = event;
  }
  while (waitingCount_ > 0 && waiting_[waitingCount_ - 1].clockFrame < clockFrame + frames) {
    const ScheduledEvent& event = waiting_[--waitingCount_];
    const int64_t offset = std::max(event.clockFrame, clockFrame) - clockFrame;
    voices_.play(sink, static_cast<uint32_t>(offset), event.midi);
  }
}

}  // namespace tactus
