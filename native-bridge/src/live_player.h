#pragma once

#include <array>
#include <atomic>

#include "midi.h"
#include "ring.h"

namespace tactus {

/// Plays events that Java schedules a little ahead on the sample clock. Late ones play at once.
class LivePlayer {
 public:
  /// [link thread] If the queue is full, everything is cancelled, lest a note lose its end.
  void schedule(const ScheduledEvent& event);
  /// [link thread] Forgets what was scheduled and ends its notes.
  void cancel();

  /// [audio thread] While muted, events are dropped.
  void render(MidiSink& sink, bool muted, int64_t clockFrame, uint32_t frames);

 private:
  static constexpr size_t kMaxWaiting = 2048;

  OneToOneRing incoming_{kMaxWaiting * sizeof(ScheduledEvent)};
  std::atomic<uint64_t> cancelledBefore_{0};
  std::atomic<bool> cancelled_{false};

  /// Sorted with the soonest last; events for the same frame play in the order scheduled.
  std::array<ScheduledEvent, kMaxWaiting> waiting_{};
  size_t waitingCount_ = 0;
  Voices voices_;
};

}  // namespace tactus
