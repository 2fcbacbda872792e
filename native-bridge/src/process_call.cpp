#include "process_call.h"

namespace tactus {
namespace {

class EventListSink final : public MidiSink {
 public:
  explicit EventListSink(v3_event_list** list) : list_(list) {}

  bool send(uint32_t frame, MidiMessage midi) override {
    constexpr int32_t kNoNoteId = -1;
    const int16_t channel = channelOf(midi);
    const float strength = static_cast<float>(midi.data2) / 127;
    v3_event event{};
    event.sample_offset = static_cast<int32_t>(frame);
    switch (kindOf(midi)) {
      case kNoteOn:
        event.type = V3_EVENT_NOTE_ON;
        // Some hosts round down on the way back to seven bits.
        event.note_on = {channel, midi.data1, 0, std::min(strength + 1e-4F, 1.0F), 0, kNoNoteId};
        break;
      case kNoteOff:
        event.type = V3_EVENT_NOTE_OFF;
        event.note_off = {channel, midi.data1, strength, kNoNoteId, 0};
        break;
      case kPolyPressure:
        event.type = V3_EVENT_POLY_PRESSURE;
        event.poly_pressure = {channel, midi.data1, strength, kNoNoteId};
        break;
      default:
        event.type = V3_EVENT_LEGACY_MIDI_CC_OUT;
        event.midi_cc_out = legacyEventOf(midi);
    }
    return list_ == nullptr || v3_cpp_obj(list_)->add_event(list_, &event) == V3_OK;
  }

 private:
  /// VST3 numbers pressure, bend and program as controllers 128 to 130.
  static v3_event_legacy_midi_cc_out legacyEventOf(MidiMessage midi) {
    const auto channel = static_cast<int8_t>(channelOf(midi));
    const auto first = static_cast<int8_t>(midi.data1);
    const auto second = static_cast<int8_t>(midi.data2);
    switch (kindOf(midi)) {
      case kPressure:
        return {128, channel, first, 0};
      case kPitchBend:
        return {129, channel, first, second};
      case kProgram:
        return {130, channel, first, 0};
      default:
        return {midi.data1, channel, second, 0};
    }
  }

  v3_event_list** list_;
};

void readParameters(Parameters& parameters, v3_param_changes** changes) {
  const int32_t count = changes != nullptr ? v3_cpp_obj(changes)->get_param_count(changes) : 0;
  for (int32_t i = 0; i < count; i++) {
    v3_param_value_queue** queue = v3_cpp_obj(changes)->get_param_data(changes, i);
    const int32_t points = queue != nullptr ? v3_cpp_obj(queue)->get_point_count(queue) : 0;
    int32_t frame = 0;
    double value = 0;
    if (points > 0 && v3_cpp_obj(queue)->get_point(queue, points - 1, &frame, &value) == V3_OK) {
      parameters.setByHost(v3_cpp_obj(queue)->get_param_id(queue), value);
    }
  }
}

void writeParameters(Parameters& parameters, v3_param_changes** changes) {
  const uint32_t news = changes != nullptr ? parameters.takeNewsForProcess() : 0;
  for (v3_param_id id = 0; id < kParameterCount; id++) {
    if ((news & (1U << id)) != 0) {
      int32_t index = 0;
      if (auto** queue = v3_cpp_obj(changes)->add_param_data(changes, &id, &index)) {
        v3_cpp_obj(queue)->add_point(queue, 0, toNormalised(id, parameters.get(id)), &index);
      }
    }
  }
}

Cycle cycleOf(const v3_process_context& context, double sampleRate) {
  constexpr uint32_t kNeeded = V3_PROCESS_CTX_CYCLE_ACTIVE | V3_PROCESS_CTX_CYCLE_VALID |
                               V3_PROCESS_CTX_PROJECT_TIME_VALID | V3_PROCESS_CTX_TEMPO_VALID;
  if ((context.state & kNeeded) != kNeeded || !(context.bpm >= 1)) {
    return {};
  }
  return {true, context.cycle_start_quarters, context.cycle_end_quarters,
          context.project_time_quarters, 60 * sampleRate / context.bpm};
}

template <typename Sample>
void processAudio(Engine& engine, v3_process_data& data, bool offline,
                  Sample** v3_audio_bus_buffers::*buffers) {
  Block<Sample> block{};
  block.frames = static_cast<uint32_t>(data.nframes);
  block.offline = offline;
  if (data.ctx != nullptr) {
    block.timelineFrame = data.ctx->project_time_in_samples;
    block.playing = (data.ctx->state & V3_PROCESS_CTX_PLAYING) != 0;
    block.cycle = cycleOf(*data.ctx, engine.sampleRate.load());
    const bool hasTempo = (data.ctx->state & V3_PROCESS_CTX_TEMPO_VALID) != 0;
    engine.hostBpm.store(hasTempo ? data.ctx->bpm : 0, std::memory_order_relaxed);
  }
  const bool hasAudio = data.num_input_buses > 0 && data.num_output_buses > 0 &&
                        data.inputs->*buffers != nullptr && data.outputs->*buffers != nullptr;
  if (hasAudio) {
    block.input = data.inputs->*buffers;
    block.output = data.outputs->*buffers;
    // Hosts leave the buffers of unconnected channels null.
    const int32_t channels = std::min({data.inputs->num_channels, data.outputs->num_channels});
    while (static_cast<int32_t>(block.channels) < channels &&
           block.input[block.channels] != nullptr && block.output[block.channels] != nullptr) {
      block.channels++;
    }
  }
  EventListSink sink(data.output_events);
  const bool auditioning = engine.process(block, sink);
  if (hasAudio) {
    data.outputs->channel_silence_bitset = auditioning ? 0 : data.inputs->channel_silence_bitset;
  }
}

}  // namespace

void processCall(Engine& engine, v3_process_data& data, bool setUpOffline) {
  readParameters(engine.parameters, data.input_params);
  const bool offline = setUpOffline || data.process_mode == V3_OFFLINE;
  if (data.nframes > 0 && data.symbolic_sample_size == V3_SAMPLE_64) {
    processAudio(engine, data, offline, &v3_audio_bus_buffers::channel_buffers_64);
  } else if (data.nframes > 0) {
    processAudio(engine, data, offline, &v3_audio_bus_buffers::channel_buffers_32);
  }
  writeParameters(engine.parameters, data.output_params);
}

}  // namespace tactus
