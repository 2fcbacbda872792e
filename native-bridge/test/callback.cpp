// A small host that watches the built plugin's audio callback.
//
//   callback check MODULE STATE       fails if the callback allocates, frees or locks
//   callback benchmark MODULE STATE   times it, at the pace of a sound card
#include <dlfcn.h>
#include <pthread.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <numeric>
#include <thread>
#include <utility>

#include "support.h"
#include "vst3.h"

namespace {
thread_local bool watching = false;
int offences = 0;

void note() {
  if (watching) {
    offences++;
  }
}
}  // namespace

// These take the place of the C library's, for the plugin too.
// NOLINTBEGIN(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name)
extern "C" {
void* __libc_malloc(size_t);
void* __libc_calloc(size_t, size_t);
void* __libc_realloc(void*, size_t);
void __libc_free(void*);

void* malloc(size_t size) noexcept { return note(), __libc_malloc(size); }
void* calloc(size_t count, size_t size) noexcept { return note(), __libc_calloc(count, size); }
void* realloc(void* old, size_t size) noexcept { return note(), __libc_realloc(old, size); }
void free(void* old) noexcept { note(), __libc_free(old); }

int pthread_mutex_lock(pthread_mutex_t* mutex) noexcept {
  static auto* const kReal =
      reinterpret_cast<int (*)(pthread_mutex_t*)>(dlsym(RTLD_NEXT, "pthread_mutex_lock"));
  return note(), kReal(mutex);
}
}
// NOLINTEND(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name)

namespace tactus {
namespace {

constexpr double kRate = 48000;
constexpr int32_t kLargestBlock = 8192;

class Host {
 public:
  explicit Host(void* library) {
    auto** factory =
        reinterpret_cast<v3_plugin_factory** (*)()>(dlsym(library, "GetPluginFactory"))();
    v3_class_info info{};
    v3_cpp_obj(factory)->get_class_info(factory, 0, &info);
    v3_cpp_obj(factory)->create_instance(factory, info.class_id, v3_component_iid,
                                         reinterpret_cast<void**>(&component_));
    table().base.initialize(component_, nullptr);
    processor_.acquire(component_, v3_audio_processor_iid);
    controller_.acquire(component_, v3_edit_controller_iid);
    v3_process_setup setup{V3_REALTIME, V3_SAMPLE_32, kLargestBlock, kRate};
    processor_->setup_processing(processor_.self(), &setup);
    events_.list.add_event = [](void* self, v3_event*) -> v3_result {
      Facet<Host>::ownerOf(self).midiEvents++;
      return V3_OK;
    };
  }
  Host(const Host&) = delete;
  Host& operator=(const Host&) = delete;
  ~Host() {
    table().base.terminate(component_);
    table().unref(component_);
  }

  bool restore(const Bytes& state) {
    ByteReader reader(state);
    struct {
      v3_funknown unknown;
      v3_bstream stream;
    } functions{};
    functions.stream.read = [](void* self, void* to, int32_t size, int32_t* read) -> v3_result {
      ByteReader& in = Facet<ByteReader>::ownerOf(self);
      *read = std::min(size, static_cast<int32_t>(in.left()));
      std::memcpy(to, in.take(*read), *read);
      return V3_OK;
    };
    Facet<ByteReader> stream{&functions, &reader};
    return table().comp.set_state(component_, reinterpret_cast<v3_bstream**>(&stream)) == V3_OK;
  }

  void set(ParameterId id, uint32_t step) {
    auto* controller = *reinterpret_cast<v3_edit_controller_cpp**>(controller_.self());
    controller->ctrl.set_parameter_normalised(controller_.self(), id, toNormalised(id, step));
  }

  /// Processes a stereo block, and returns the microseconds that it took.
  template <typename Sample>
  double process(int32_t frames, bool playing) {
    static std::vector<Sample> samples(4 * kLargestBlock, 0.25);
    std::array<Sample*, 4> channels{};
    for (size_t i = 0; i < channels.size(); i++) {
      channels[i] = &samples[i * kLargestBlock];
    }
    v3_audio_bus_buffers input{2, 0, {reinterpret_cast<float**>(channels.data())}};
    v3_audio_bus_buffers output{2, 0, {reinterpret_cast<float**>(&channels[2])}};
    v3_process_context context{};
    context.state = playing ? V3_PROCESS_CTX_PLAYING : 0;
    context.project_time_in_samples = position;
    Facet<Host> list{&events_, this};
    v3_process_data data{};
    data.symbolic_sample_size = sizeof(Sample) == sizeof(float) ? V3_SAMPLE_32 : V3_SAMPLE_64;
    data.nframes = frames;
    data.num_input_buses = data.num_output_buses = 1;
    data.inputs = &input;
    data.outputs = &output;
    data.output_events = reinterpret_cast<v3_event_list**>(&list);
    data.ctx = &context;

    const auto start = std::chrono::steady_clock::now();
    watching = true;
    processor_->process(processor_.self(), &data);
    watching = false;
    const auto time = std::chrono::steady_clock::now() - start;
    position += frames;
    return std::chrono::duration<double, std::micro>(time).count();
  }

  int64_t position = 0;
  int midiEvents = 0;

 private:
  v3_component_cpp& table() { return **component_; }

  v3_component_cpp** component_ = nullptr;
  HostObject<v3_audio_processor> processor_;
  HostObject<v3_edit_controller> controller_;
  v3_event_list_cpp events_{};
};

bool watchWorks() {
  std::mutex mutex;
  watching = true;
  void* volatile memory = std::malloc(1);
  std::free(memory);
  mutex.lock();
  watching = false;
  mutex.unlock();
  return std::exchange(offences, 0) == 3;
}

/// Goes through stops, jumps, every output, new states and, with no Java to empty it, a full ring.
bool check(Host& host, const Bytes& state) {
  setenv("TACTUS_JAVA", "none", 1);
  const bool watched = watchWorks();
  Bytes changed = state;
  for (uint32_t block = 0; block < 2000; block++) {
    if (block % 100 == 0) {
      changed.back()++;
      host.restore(changed);
      host.set(kCapture, 1);
      host.set(kFollow, block % 500 == 400 ? 1 : 0);
      host.set(kOutput, block / 100 % 4);
      host.set(kBypass, block % 700 == 600 ? 1 : 0);
    }
    host.position = block % 50 == 0 ? block : host.position;
    const auto frames = static_cast<int32_t>(block * 37 % kLargestBlock);
    const bool playing = block % 70 != 0;
    block % 3 == 0 ? host.process<double>(frames, playing) : host.process<float>(frames, playing);
  }
  std::printf("2000 callbacks sent %d MIDI events, and allocated, freed or locked %d times.\n",
              host.midiEvents, offences);
  return watched && host.midiEvents > 0 && offences == 0;
}

bool benchmark(Host& host) {
  constexpr int32_t kFrames = 64;
  const std::chrono::duration<double, std::micro> period(1e6 * kFrames / kRate);
  host.set(kCapture, 1);
  std::vector<double> times(11250);
  auto due = std::chrono::steady_clock::now() + period;
  for (double& time : times) {
    std::this_thread::sleep_until(due += period);
    time = host.process<float>(kFrames, true);
  }
  std::sort(times.begin(), times.end());
  std::printf("15 s of stereo in blocks of 64 at 48 kHz, capturing, with %d MIDI events:\n",
              host.midiEvents);
  const auto row = [&](const char* name, double time) {
    std::printf("%-16s %7.2f us  %6.3f %% of a block\n", name, time, 100 * time / period.count());
  };
  row("mean", std::reduce(times.begin(), times.end()) / static_cast<double>(times.size()));
  row("median", times[times.size() / 2]);
  row("99th percentile", times[times.size() * 99 / 100]);
  row("worst", times.back());
  return host.midiEvents > 0;
}

}  // namespace
}  // namespace tactus

int main(int count, char** arguments) {
  void* library = count == 4 ? dlopen(arguments[2], RTLD_NOW) : nullptr;
  if (library == nullptr) {
    std::fputs("usage: callback check|benchmark MODULE STATE\n", stderr);
    return EXIT_FAILURE;
  }
  const tactus::Bytes state = tactus::readFile(arguments[3]);
  tactus::Host host(library);
  const bool checking = std::string_view(arguments[1]) == "check";
  const bool good = host.restore(state) && (checking ? check(host, state) : benchmark(host));
  return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
