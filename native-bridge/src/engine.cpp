#include "engine.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <thread>

namespace tactus {
namespace {

/// Longer blocks go out in pieces, so that any block size fits the ring.
constexpr uint32_t kMaxMessageFrames = 4096;
constexpr uint32_t kScratchFrames = 256;

void stageSamples(OneToOneRing& ring, const float* samples, uint32_t count) {
  ring.stage(samples, count * sizeof(float));
}

void stageSamples(OneToOneRing& ring, const double* samples, uint32_t count) {
  std::array<float, kScratchFrames> narrow{};
  for (uint32_t done = 0; done < count; done += kScratchFrames) {
    const uint32_t part = std::min(kScratchFrames, count - done);
    std::copy_n(samples + done, part, narrow.begin());
    stageSamples(ring, narrow.data(), part);
  }
}

/// Stages the mean of every second channel of a surround bus, from the first or the second on.
template <typename Sample>
void stageFolded(OneToOneRing& ring, const Block<Sample>& block, uint32_t side, uint32_t first,
                 uint32_t count) {
  const float gain = 2.0F / static_cast<float>(block.channels);
  for (uint32_t done = 0; done < count; done += kScratchFrames) {
    std::array<float, kScratchFrames> sum{};
    const uint32_t part = std::min(kScratchFrames, count - done);
    for (uint32_t channel = side; channel < block.channels; channel += 2) {
      for (uint32_t i = 0; i < part; i++) {
        sum[i] += gain * static_cast<float>(block.input[channel][first + done + i]);
      }
    }
    stageSamples(ring, sum.data(), part);
  }
}

/// The host's event list, for what comes after the loop point.
class LaterSink final : public MidiSink {
 public:
  LaterSink(MidiSink& sink, uint32_t firstFrame) : sink_(sink), firstFrame_(firstFrame) {}
  bool send(uint32_t frame, MidiMessage midi) override {
    return sink_.send(firstFrame_ + frame, midi);
  }

 private:
  MidiSink& sink_;
  uint32_t firstFrame_;
};

template <typename Sample>
bool hasSound(const Block<Sample>& block) {
  return std::any_of(block.input, block.input + block.channels, [&](const Sample* samples) {
    return std::any_of(samples, samples + block.frames, [](Sample value) { return value != 0; });
  });
}

}  // namespace

template <typename Sample>
bool Engine::process(const Block<Sample>& block, MidiSink& sink) {
  const bool active = parameters.get(kBypass) == 0;
  const bool following = active && live.load();
  const std::optional<int64_t> takeFrame = placeInTake(block);
  bool capturing = active && takeFrame && parameters.get(kCapture) != 0;
  // Silence alone must not start Java: scanners and empty tracks play it. Over a take it counts.
  heardSound_ = heardSound_ || (capturing && (hasResult.load() || hasSound(block)));
  capturing = capturing && heardSound_;
  // A bounce runs straight through, whatever the loop's switch says.
  const LoopWatch::Split split = loopWatch_.split(
      block.playing && !block.offline ? block.cycle : Cycle{}, block.timelineFrame, block.frames);
  if ((capturing || following) && block.channels > 0) {
    const uint32_t flags = (block.playing ? kPlaying : 0) | (block.offline ? kOffline : 0);
    const uint32_t captured = flags | (capturing ? kCapturing : 0);
    sendToJava(block, {0, split.framesBefore, takeFrame.value_or(block.timelineFrame)}, captured);
    sendToJava(
        block,
        {split.framesBefore, block.frames - split.framesBefore, split.startFrame.value_or(0)},
        split.startFrame ? captured : flags);
  }

  for (uint32_t channel = 0; channel < block.channels; channel++) {
    if (block.output[channel] != block.input[channel]) {
      std::memmove(block.output[channel], block.input[channel], block.frames * sizeof(Sample));
    }
  }

  const int64_t clock = clockFrame.load(std::memory_order_relaxed);
  const uint32_t output = active && block.playing && !following ? parameters.get(kOutput) : 0;
  // The player that is falling silent goes first, so that events stay in order of time.
  if (!following) {
    livePlayer.render(sink, true, clock, block.frames);
  }
  playTimeline(sink, output, block.timelineFrame, block.frames, split);
  if (following) {
    livePlayer.render(sink, false, clock, block.frames);
  }

  clockFrame.store(clock + block.frames, std::memory_order_relaxed);
  timelineFrame.store(block.timelineFrame, std::memory_order_relaxed);
  playing.store(takeFrame.has_value(), std::memory_order_relaxed);
  audition.skipTo(auditionStoppedAt.load());
  return active && !block.offline && mixAudition(block);
}

template <typename Sample>
std::optional<int64_t> Engine::placeInTake(const Block<Sample>& block) {
  const bool wasRolling = playing.load(std::memory_order_relaxed);
  hostHasPlayed_ = hostHasPlayed_ || block.playing;
  // A host with no transport can only render, so there a render is the take.
  const bool sounds = !hostHasPlayed_ && hasSound(block);
  const bool rolls = block.playing || (!hostHasPlayed_ && block.offline && (wasRolling || sounds));
  lacksTransport = !rolls && (sounds || lacksTransport.load());
  // Some hosts say that they play, and never move their position.
  const bool still = wasRolling && block.timelineFrame == lastHostFrame_;
  const int64_t frame = still ? nextTakeFrame_ : block.timelineFrame;
  lastHostFrame_ = block.timelineFrame;
  nextTakeFrame_ = frame + block.frames;
  return rolls ? std::optional(frame) : std::nullopt;
}

void Engine::playTimeline(MidiSink& sink, uint32_t output, int64_t startFrame, uint32_t frames,
                          const LoopWatch::Split& split) {
  const bool wraps = split.framesBefore < frames;
  const double rate = sampleRate.load();
  timelinePlayer.render(
      sink, output, {startFrame, split.framesBefore, split.missedFrames, split.reachesEnd}, rate);
  if (wraps) {
    LaterSink later(sink, split.framesBefore);
    timelinePlayer.render(later, split.startFrame ? output : 0,
                          {split.startFrame.value_or(0), frames - split.framesBefore, 0, false},
                          rate);
  }
}

template <typename Sample>
void Engine::sendToJava(const Block<Sample>& block, Piece piece, uint32_t flags) {
  const uint32_t channels = std::min(block.channels, 2U);
  for (uint32_t done = 0; done < piece.frames; done += kMaxMessageFrames) {
    const uint32_t first = piece.first + done;
    const uint32_t frames = std::min(kMaxMessageFrames, piece.frames - done);
    const size_t payloadBytes = sizeof(AudioHeader) + sizeof(float) * frames * channels;
    if (!awaitRoom(sizeof(FrameHeader) + payloadBytes, block.offline)) {
      droppedFrames_ += frames;
      continue;
    }
    const FrameHeader frame{Message::kAudio, static_cast<uint32_t>(payloadBytes)};
    const AudioHeader audio{clockFrame.load(std::memory_order_relaxed) + first,
                            piece.timelineFrame + done,
                            sampleRate.load(),
                            flags,
                            channels,
                            frames,
                            droppedFrames_};
    toJava.stage(&frame, sizeof frame);
    toJava.stage(&audio, sizeof audio);
    for (uint32_t channel = 0; channel < channels; channel++) {
      if (block.channels > channels) {
        stageFolded(toJava, block, channel, first, frames);
      } else {
        stageSamples(toJava, block.input[channel] + first, frames);
      }
    }
    toJava.commit();
    droppedFrames_ = 0;
  }
}

bool Engine::awaitRoom(size_t bytes, bool offline) const {
  while (toJava.room() < bytes) {
    if (!offline || javaGivenUp.load()) {
      return false;
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  return true;
}

template <typename Sample>
bool Engine::mixAudition(const Block<Sample>& block) {
  const size_t frames = std::min<size_t>(block.frames, audition.available() / sizeof(float));
  for (size_t done = 0; done < frames; done += kScratchFrames) {
    std::array<float, kScratchFrames> mono{};
    const size_t part = std::min<size_t>(kScratchFrames, frames - done);
    audition.pop(mono.data(), part * sizeof(float));
    for (uint32_t channel = 0; channel < block.channels; channel++) {
      for (size_t i = 0; i < part; i++) {
        block.output[channel][done + i] += mono[i];
      }
    }
  }
  return frames > 0;
}

template bool Engine::process(const Block<float>&, MidiSink&);
template bool Engine::process(const Block<double>&, MidiSink&);

}  // namespace tactus
