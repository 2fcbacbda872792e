#include "midi.h"

namespace tactus {

void Voices::play(MidiSink& sink, uint32_t frame, MidiMessage midi) {
  const size_t firstSlot = channelOf(midi) * kSlotsPerChannel;
  const uint8_t kind = kindOf(midi);
  if (kind == kNoteOn || kind == kNoteOff) {
    const size_t slot = firstSlot + midi.data1;
    if (held_[slot]) {
      release(sink, frame, slot);
    }
    if (kind == kNoteOn && midi.data2 > 0 && !held_[slot] && sink.send(frame, midi)) {
      held_[slot] = anyHeld_ = true;
    }
    return;
  }
  const bool sent = sink.send(frame, midi);
  for (size_t pedal = 0; sent && kind == kController && pedal < kPedals.size(); pedal++) {
    if (midi.data1 == kPedals[pedal]) {
      held_[firstSlot + kMidiKeys + pedal] = midi.data2 > 0;
      anyHeld_ = true;
    }
  }
}

void Voices::releaseAll(MidiSink& sink) {
  if (anyHeld_) {
    anyHeld_ = false;
    overdue_ = held_;
    anyOverdue_ = true;
    settle(sink);
  }
}

void Voices::settle(MidiSink& sink) {
  if (!anyOverdue_) {
    return;
  }
  anyOverdue_ = false;
  for (size_t slot = 0; slot < overdue_.size(); slot++) {
    if (overdue_[slot]) {
      release(sink, 0, slot);
    }
  }
}

void Voices::release(MidiSink& sink, uint32_t frame, size_t slot) {
  const size_t channel = slot / kSlotsPerChannel;
  const size_t key = slot % kSlotsPerChannel;
  const bool isNote = key < kMidiKeys;
  const MidiMessage ending{static_cast<uint8_t>((isNote ? kNoteOff : kController) | channel),
                           isNote ? static_cast<uint8_t>(key) : kPedals[key - kMidiKeys], 0};
  const bool refused = !sink.send(frame, ending);
  held_[slot] = overdue_[slot] = refused;
  anyOverdue_ = anyOverdue_ || refused;
}

}  // namespace tactus
