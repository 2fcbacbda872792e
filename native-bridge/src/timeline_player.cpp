#include "timeline_player.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace tactus {
namespace {

/// Hosts that work out the position from beats can be off by a frame or two without having jumped.
constexpr int64_t kJitterFrames = 4;
constexpr double kLatestSeconds = 1e7;
/// Controllers from here up are commands, such as "all notes off", and hold no value.
constexpr uint8_t kFirstModeController = 120;

int64_t frameOf(const TimedEvent& event, double sampleRate) {
  return std::llround(event.seconds * sampleRate);
}

}  // namespace

std::unique_ptr<Sequences> parseSequences(const Bytes& bytes) {
  auto sequences = std::make_unique<Sequences>();
  for (ByteReader in(bytes); in.left() > 0;) {
    const auto seconds = in.get<double>();
    const auto output = in.get<uint8_t>();
    const auto midi = in.get<MidiMessage>();
    if (!in.ok() || output == 0 || output >= sequences->size() || !isChannelMessage(midi)) {
      return nullptr;
    }
    auto& events = (*sequences)[output];
    if (!(seconds >= (events.empty() ? 0 : events.back().seconds) && seconds < kLatestSeconds)) {
      return nullptr;
    }
    events.push_back({seconds, midi});
  }
  return sequences;
}

TimelinePlayer::~TimelinePlayer() {
  load(nullptr);
  delete current_;
}

void TimelinePlayer::load(std::unique_ptr<Sequences> sequences) {
  for (auto& slot : retired_) {
    delete slot.exchange(nullptr);
  }
  delete pending_.exchange(sequences.release());
}

bool TimelinePlayer::adoptPending() {
  if (pending_.load() == nullptr) {
    return false;
  }
  for (auto& slot : retired_) {
    if (slot.load() == nullptr) {
      slot = current_;
      current_ = pending_.exchange(nullptr);
      return true;
    }
  }
  return false;
}

void TimelinePlayer::render(MidiSink& sink, uint32_t output, const Stretch& stretch,
                            double sampleRate) {
  const int64_t timelineFrame = stretch.timelineFrame;
  voices_.settle(sink);
  const bool moved = adoptPending() || output != output_ ||
                     std::abs(timelineFrame - expectedFrame_) > kJitterFrames;
  const bool returns = std::exchange(endedLoop_, stretch.endsLoop) || stretch.missedFrames > 0;
  const int64_t lookBackFrames = returns ? stretch.missedFrames + kJitterFrames : 0;
  output_ = output;
  expectedFrame_ = timelineFrame + stretch.frames;
  if (moved) {
    voices_.releaseAll(sink);
  }
  if (current_ == nullptr) {
    return;
  }
  const auto& events = (*current_)[output];
  if (moved) {
    const auto isPast = [&](const TimedEvent& event) {
      return frameOf(event, sampleRate) < timelineFrame - lookBackFrames;
    };
    cursor_ = std::partition_point(events.begin(), events.end(), isPast) - events.begin();
    chaseControllers(sink, events);
  }
  // A note on the loop's end belongs to what follows, however the position jitters.
  const int64_t frames = stretch.frames - (stretch.endsLoop ? kJitterFrames : 0);
  for (; cursor_ < events.size(); cursor_++) {
    const int64_t offset = frameOf(events[cursor_], sampleRate) - timelineFrame;
    if (offset >= frames) {
      break;
    }
    voices_.play(sink, static_cast<uint32_t>(std::max<int64_t>(offset, 0)), events[cursor_].midi);
  }
}

/// Sends the last value before the cursor of each controller, program and bend.
void TimelinePlayer::chaseControllers(MidiSink& sink, const std::vector<TimedEvent>& events) {
  // In this order, bank select (controllers 0 and 32) goes out before the program.
  constexpr size_t kProgramSlot = kFirstModeController;
  constexpr size_t kBendSlot = kProgramSlot + 1;
  std::array<std::array<MidiMessage, kBendSlot + 1>, kMidiChannels> latest{};
  bool any = false;
  for (size_t i = 0; i < cursor_; i++) {
    const MidiMessage midi = events[i].midi;
    const uint8_t kind = kindOf(midi);
    if (kind == kController && midi.data1 < kFirstModeController) {
      latest[channelOf(midi)][midi.data1] = midi;
      any = true;
    } else if (kind == kProgram || kind == kPitchBend) {
      latest[channelOf(midi)][kind == kProgram ? kProgramSlot : kBendSlot] = midi;
      any = true;
    }
  }
  for (size_t channel = 0; any && channel < kMidiChannels; channel++) {
    for (const MidiMessage midi : latest[channel]) {
      if (midi.status != 0) {
        voices_.play(sink, 0, midi);
      }
    }
  }
}

}  // namespace tactus
