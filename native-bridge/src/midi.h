#pragma once

#include <array>
#include <bitset>
#include <cstdint>

#include "protocol.h"

namespace tactus {

constexpr uint8_t kNoteOff = 0x80;
constexpr uint8_t kNoteOn = 0x90;
constexpr uint8_t kPolyPressure = 0xA0;
constexpr uint8_t kController = 0xB0;
constexpr uint8_t kProgram = 0xC0;
constexpr uint8_t kPressure = 0xD0;
constexpr uint8_t kPitchBend = 0xE0;
constexpr size_t kMidiChannels = 16;
constexpr size_t kMidiKeys = 128;

inline uint8_t kindOf(MidiMessage midi) { return midi.status & 0xF0U; }
inline uint8_t channelOf(MidiMessage midi) { return midi.status & 0x0FU; }

inline bool isChannelMessage(MidiMessage midi) {
  return midi.status >= kNoteOff && kindOf(midi) <= kPitchBend && midi.data1 < kMidiKeys &&
         midi.data2 < kMidiKeys;
}

/// The host's event list for one block.
class MidiSink {
 public:
  /// False if the host had no room.
  virtual bool send(uint32_t frame, MidiMessage midi) = 0;

 protected:
  ~MidiSink() = default;
};

/// Passes messages on and remembers what sounds, so that no note doubles or hangs. [audio thread]
class Voices {
 public:
  void play(MidiSink& sink, uint32_t frame, MidiMessage midi);
  /// Ends every note and lifts the pedals, at the block's first frame.
  void releaseAll(MidiSink& sink);
  /// Sends again the endings that the host had no room for. Call at the start of each block.
  void settle(MidiSink& sink);

 private:
  static constexpr std::array<uint8_t, 2> kPedals{64, 66};
  static constexpr size_t kSlotsPerChannel = kMidiKeys + kPedals.size();

  void release(MidiSink& sink, uint32_t frame, size_t slot);

  std::bitset<kMidiChannels * kSlotsPerChannel> held_;
  std::bitset<kMidiChannels * kSlotsPerChannel> overdue_;
  bool anyOverdue_ = false;
  bool anyHeld_ = false;
};

}  // namespace tactus
