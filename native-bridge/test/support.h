// What the shell's tests share.
#pragma once

#include <fstream>
#include <iterator>
#include <vector>

#include "engine.h"

namespace tactus {

inline Bytes readFile(const char* path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), std::istreambuf_iterator<char>()};
}

inline void putEvent(Bytes& sequences, double seconds, MidiMessage midi) {
  put(sequences, seconds);
  put(sequences, uint8_t{1});
  put(sequences, midi);
}

/// A host's transport and event list. Its audio is a ramp: each sample is its frame plus 1.
class Transport final : public MidiSink {
 public:
  struct Heard {
    int64_t frame;
    MidiMessage midi;
  };

  explicit Transport(Engine& engine) : engine_(engine) {}

  /// Processes one mono block, and returns its output.
  std::vector<float> run(uint32_t frames) {
    std::vector<float> samples(frames);
    for (uint32_t i = 0; i < frames; i++) {
      samples[i] = static_cast<float>(position + i + 1);
    }
    float* channel = samples.data();
    engine_.process(Block<float>{&channel, &channel, 1, frames, position, playing, offline}, *this);
    position += playing ? frames : 0;
    return samples;
  }

  bool send(uint32_t frame, MidiMessage midi) override {
    if (room == 0) {
      return false;
    }
    room--;
    heard.push_back({position + frame, midi});
    return true;
  }

  /// Notes begun, less notes ended.
  int sounding() const {
    int count = 0;
    for (const Heard& event : heard) {
      count += kindOf(event.midi) == kNoteOn ? 1 : 0;
      count -= kindOf(event.midi) == kNoteOff ? 1 : 0;
    }
    return count;
  }

  int64_t position = 0;
  bool playing = true;
  bool offline = false;
  size_t room = SIZE_MAX;
  std::vector<Heard> heard;

 private:
  Engine& engine_;
};

}  // namespace tactus
