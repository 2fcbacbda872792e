// A host with other habits than Ardour's, for the whole plugin as hosts see it.
#pragma once

#include <algorithm>
#include <random>
#include <thread>

#include "support.h"
#include "vst3.h"

extern "C" void* GetPluginFactory();

namespace tactus {

/// It runs blocks across the loop point, gives a position that jitters, opens no panel, and offers
/// its timer only through the factory. All its objects live as long as it does.
class OtherHost {
 public:
  struct Note {
    int64_t frame;  ///< on the timeline, as the host itself reckons it
    int16_t pitch;
  };
  static constexpr int32_t kBlockFrames = 509;

  OtherHost(double sampleRate, v3_speaker_arrangement speakers, std::string name = "Other",
            bool hasTimer = true)
      : rate_(sampleRate), name_(std::move(name)), hasTimer_(hasTimer) {
    auto** factory = static_cast<v3_plugin_factory_cpp**>(GetPluginFactory());
    (*factory)->v3.set_host_context(factory, as<v3_funknown>(runLoop_));
    v3_class_info info{};
    (*factory)->v1.get_class_info(factory, 0, &info);
    (*factory)->v1.create_instance(factory, info.class_id, v3_component_iid,
                                   reinterpret_cast<void**>(&component_));
    (*component_)->base.initialize(component_, as<v3_funknown>(application_));
    processor_.acquire(component_, v3_audio_processor_iid);
    (*component_)
        ->query_interface(component_, v3_edit_controller_iid,
                          reinterpret_cast<void**>(&controller));
    (*controller)->ctrl.set_component_handler(controller, as<v3_component_handler>(project_));
    accepted =
        processor_->set_bus_arrangements(processor_.self(), &speakers, 1, &speakers, 1) == V3_OK;
    channels_ = static_cast<int32_t>(std::bitset<64>(speakers).count());
    setUp(V3_REALTIME);
  }
  OtherHost(const OtherHost&) = delete;
  OtherHost& operator=(const OtherHost&) = delete;
  ~OtherHost() {
    (*component_)->base.terminate(component_);
    processor_.reset();
    (*controller)->unref(controller);
    (*component_)->unref(component_);
    auto** factory = static_cast<v3_plugin_factory_cpp**>(GetPluginFactory());
    (*factory)->v3.set_host_context(factory, nullptr);
  }

  void setUp(int32_t mode) {
    mode_ = mode;
    v3_process_setup setup{mode, V3_SAMPLE_32, kBlockFrames, rate_};
    processor_->setup_processing(processor_.self(), &setup);
    processor_->set_processing(processor_.self(), 1);
  }

  void stopProcessing() { processor_->set_processing(processor_.self(), 0); }

  bool restore(const Bytes& state) {
    streamBytes_ = state;
    return (*component_)->comp.set_state(component_, as<v3_bstream>(stream_)) == V3_OK;
  }

  Bytes save() {
    streamBytes_.clear();
    (*component_)->comp.get_state(component_, as<v3_bstream>(stream_));
    return streamBytes_;
  }

  void set(ParameterId id, uint32_t step) const {
    (*controller)->ctrl.set_parameter_normalised(controller, id, toNormalised(id, step));
  }

  uint32_t get(ParameterId id) const {
    return toStep(id, (*controller)->ctrl.get_parameter_normalised(controller, id));
  }

  /// Plays one block with the audio in one channel, and says whether all came out as it went in.
  bool play(const std::vector<float>& audio, int32_t channel) {
    std::vector<std::vector<float>> in(channels_, std::vector<float>(kBlockFrames));
    std::vector<std::vector<float>> out(channels_, std::vector<float>(kBlockFrames, 9));
    std::vector<float*> buffers;
    for (auto* bus : {&in, &out}) {
      std::transform(bus->begin(), bus->end(), std::back_inserter(buffers),
                     [](std::vector<float>& samples) { return samples.data(); });
    }
    for (int32_t i = 0; i < kBlockFrames; i++) {
      const auto frame = static_cast<size_t>(frameAt(i));
      in[channel][i] = frame < audio.size() ? audio[frame] : 0;
    }
    v3_audio_bus_buffers input{channels_, 0, {buffers.data()}};
    v3_audio_bus_buffers output{channels_, 0, {&buffers[channels_]}};
    v3_process_context context = contextNow();
    v3_process_data data{mode_,
                         V3_SAMPLE_32,
                         kBlockFrames,
                         1,
                         1,
                         &input,
                         &output,
                         nullptr,
                         nullptr,
                         nullptr,
                         as<v3_event_list>(events_),
                         &context};
    processor_->process(processor_.self(), &data);
    position = frameAt(kBlockFrames);
    return in == out;
  }

  /// Runs the main thread's timers until something holds. False if it never does.
  bool await(const std::function<bool()>& condition) const {
    for (int i = 0; i < 12000 && !condition(); i++) {
      for (auto** timer : std::vector(timers)) {
        v3_cpp_obj(timer)->on_timer(timer);
      }
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return condition();
  }

  v3_plugin_frame** frame() { return as<v3_plugin_frame>(frame_); }

  v3_edit_controller_cpp** controller = nullptr;
  bool accepted = false;
  int64_t position = 0;
  int64_t loopStart = 0;
  int64_t loopEnd = INT64_MAX;
  int64_t tempoChange = INT64_MAX;  ///< from 120 BPM to 80
  std::vector<Note> notes;
  std::vector<v3_timer_handler**> timers;
  std::atomic<int> dirtyCalls{0};
  v3_view_rect panelSize{};

 private:
  template <typename Interface>
  struct Object {
    Object(OtherHost* host, const Interface& interface)
        : functions(interface), facet{&unknown, host} {}
    v3_funknown unknown{query, kAlways<1, uint32_t>, kAlways<1, uint32_t>};
    Interface functions;
    Facet<OtherHost> facet;
  };

  template <typename Wanted, typename Interface>
  static Wanted** as(Object<Interface>& object) {
    return reinterpret_cast<Wanted**>(&object.facet);
  }

  static OtherHost& of(void* self) { return Facet<OtherHost>::ownerOf(self); }

  static v3_result query(void* self, const v3_tuid id, void** found) {
    OtherHost& host = of(self);
    const bool asksForTimer = host.hasTimer_ && v3_tuid_match(id, v3_run_loop_iid);
    *found = nullptr;
    if (asksForTimer && (self == &host.runLoop_.facet || self == &host.frame_.facet)) {
      *found = &host.runLoop_.facet;
    } else if (v3_tuid_match(id, v3_host_application_iid)) {
      *found = &host.application_.facet;
    } else if (v3_tuid_match(id, v3_component_handler2_iid)) {
      *found = &host.project_.facet;
    }
    return *found != nullptr ? V3_OK : V3_NO_INTERFACE;
  }

  int64_t frameAt(int32_t offset) const {
    const int64_t frame = position + offset;
    return frame < loopEnd ? frame : frame - loopEnd + loopStart;
  }

  double quartersAt(int64_t frame) const {
    const int64_t fast = std::min(frame, tempoChange);
    return (2.0 * static_cast<double>(fast) + static_cast<double>(frame - fast) * 4 / 3) / rate_;
  }

  v3_process_context contextNow() {
    v3_process_context context{};
    context.state = V3_PROCESS_CTX_PLAYING | V3_PROCESS_CTX_PROJECT_TIME_VALID |
                    V3_PROCESS_CTX_TEMPO_VALID | V3_PROCESS_CTX_CYCLE_VALID |
                    (loopEnd < INT64_MAX ? V3_PROCESS_CTX_CYCLE_ACTIVE : 0);
    context.project_time_in_samples = position + static_cast<int64_t>(random_() % 3) - 1;
    context.project_time_quarters = quartersAt(position);
    context.cycle_start_quarters = quartersAt(loopStart);
    context.cycle_end_quarters = quartersAt(loopEnd);
    context.bpm = position < tempoChange ? 120 : 80;
    return context;
  }

  static v3_result registerTimer(void* self, v3_timer_handler** timer, uint64_t /*milliseconds*/) {
    of(self).timers.push_back(timer);
    return V3_OK;
  }

  static v3_result unregisterTimer(void* self, v3_timer_handler** timer) {
    auto& all = of(self).timers;
    all.erase(std::find(all.begin(), all.end(), timer));
    return V3_OK;
  }

  static v3_result giveName(void* self, v3_str_128 name) {
    copyText(name, kTextCapacity, of(self).name_);
    return V3_OK;
  }

  static v3_result setDirty(void* self, v3_bool /*dirty*/) {
    of(self).dirtyCalls++;
    return V3_OK;
  }

  static v3_result resize(void* self, v3_plugin_view** /*view*/, v3_view_rect* size) {
    of(self).panelSize = *size;
    return V3_OK;
  }

  static v3_result addEvent(void* self, v3_event* event) {
    if (event->type == V3_EVENT_NOTE_ON) {
      of(self).notes.push_back({of(self).frameAt(event->sample_offset), event->note_on.pitch});
    }
    return V3_OK;
  }

  static v3_result read(void* self, void* to, int32_t size, int32_t* done) {
    Bytes& bytes = of(self).streamBytes_;
    *done = std::min(size, static_cast<int32_t>(bytes.size()));
    std::copy_n(bytes.begin(), *done, static_cast<uint8_t*>(to));
    bytes.erase(bytes.begin(), bytes.begin() + *done);
    return V3_OK;
  }

  static v3_result write(void* self, void* from, int32_t size, int32_t* done) {
    std::copy_n(static_cast<uint8_t*>(from), size, std::back_inserter(of(self).streamBytes_));
    *done = size;
    return V3_OK;
  }

  double rate_;
  std::string name_;
  bool hasTimer_;
  int32_t channels_ = 0;
  int32_t mode_ = V3_REALTIME;
  std::mt19937 random_{1};
  Bytes streamBytes_;
  Object<v3_run_loop> runLoop_{this, {nullptr, nullptr, registerTimer, unregisterTimer}};
  Object<v3_host_application> application_{this, {giveName, nullptr}};
  Object<v3_component_handler2> project_{this, {setDirty, nullptr, nullptr, nullptr}};
  Object<v3_plugin_frame> frame_{this, {resize}};
  Object<v3_event_list> events_{this, {nullptr, nullptr, addEvent}};
  Object<v3_bstream> stream_{this, {read, write, nullptr, nullptr}};
  v3_component_cpp** component_ = nullptr;
  HostObject<v3_audio_processor> processor_;
};

}  // namespace tactus
