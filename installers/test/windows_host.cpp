// A small VST3 host for Windows: windows_host MODULE STATE SAMPLES RATE SAVED_STATE.
// It bounces mono float samples through the plugin, waits for the alignment, opens the plugin's
// view, and saves the state. It prints each step that succeeds, and stops at the first that fails.
#include <travesty/view.h>
#include <windows.h>

#include <cstdio>
#include <filesystem>
#include <fstream>
#include <utility>
#include <vector>

#include "parameters.h"
#include "vst3.h"

namespace {

using namespace tactus;

constexpr int32_t kBlockFrames = 512;
constexpr ULONGLONG kPatienceMilliseconds = 120000;

void step(bool succeeded, const char* what) {
  std::printf("%s: %s\n", succeeded ? "ok" : "FAILED", what);
  std::fflush(stdout);
  if (!succeeded) {
    ExitProcess(EXIT_FAILURE);
  }
}

/// Keeps the window alive while it waits.
template <typename Condition>
bool eventually(const Condition& holds) {
  for (const auto deadline = GetTickCount64() + kPatienceMilliseconds; !holds(); Sleep(20)) {
    for (MSG message; PeekMessageW(&message, nullptr, 0, 0, PM_REMOVE) != 0;) {
      DispatchMessageW(&message);
    }
    if (GetTickCount64() > deadline) {
      return false;
    }
  }
  return true;
}

std::vector<char> contentOf(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

/// The plugin reads its state from, or writes it to, a file.
class FileStream : public Counted<FileStream> {
 public:
  FileStream(const std::filesystem::path& path, std::ios::openmode mode)
      : file_(path, mode | std::ios::binary) {
    table_.stream.read = [](void* self, void* data, int32_t size, int32_t* moved) -> v3_result {
      *moved = static_cast<int32_t>(bufferOf(self).sgetn(static_cast<char*>(data), size));
      return V3_OK;
    };
    table_.stream.write = [](void* self, void* data, int32_t size, int32_t* moved) -> v3_result {
      *moved = static_cast<int32_t>(bufferOf(self).sputn(static_cast<char*>(data), size));
      return V3_OK;
    };
  }

  Facet<FileStream>* facetFor(const v3_tuid /*id*/) { return nullptr; }
  v3_bstream** stream() { return reinterpret_cast<v3_bstream**>(&facet_); }

 private:
  struct Table : v3_funknown {
    v3_bstream stream;
  };

  static std::filebuf& bufferOf(void* self) {
    return *Facet<FileStream>::ownerOf(self).file_.rdbuf();
  }

  std::fstream file_;
  Table table_ = newTable<Table>();
  Facet<FileStream> facet_{&table_, this};
};

/// Plays the samples from the timeline's start, then stops. True if they came out unchanged.
bool bounce(const HostObject<v3_audio_processor>& processor, std::vector<char> bytes, double rate) {
  v3_speaker_arrangement mono = V3_SPEAKER_M;
  processor->set_bus_arrangements(processor.self(), &mono, 1, &mono, 1);
  v3_process_setup setup{V3_OFFLINE, V3_SAMPLE_32, kBlockFrames, rate};
  processor->setup_processing(processor.self(), &setup);
  processor->set_processing(processor.self(), 1);
  const size_t frames = bytes.size() / sizeof(float) / kBlockFrames * kBlockFrames;
  bytes.resize((frames + kBlockFrames) * sizeof(float));
  std::vector<float> output(kBlockFrames);
  bool unchanged = true;
  for (size_t at = 0; at <= frames; at += kBlockFrames) {
    float* in = reinterpret_cast<float*>(bytes.data()) + at;
    float* out = output.data();
    v3_audio_bus_buffers inputs{1, 0, {&in}};
    v3_audio_bus_buffers outputs{1, 0, {&out}};
    v3_process_context context{};
    context.state = at < frames ? V3_PROCESS_CTX_PLAYING : 0;
    context.sample_rate = rate;
    context.project_time_in_samples = static_cast<int64_t>(at);
    v3_process_data data{V3_OFFLINE, V3_SAMPLE_32, kBlockFrames, 1,       1,       &inputs,
                         &outputs,   nullptr,      nullptr,      nullptr, nullptr, &context};
    processor->process(processor.self(), &data);
    unchanged = unchanged && std::equal(output.begin(), output.end(), in);
  }
  processor->set_processing(processor.self(), 0);
  return unchanged;
}

HWND editorWindow() {
  HWND window = FindWindowW(L"SunAwtFrame", nullptr);
  return window != nullptr && IsWindowVisible(window) != 0 ? window : nullptr;
}

/// Returns the process of the editor.
HANDLE useView(v3_plugin_view** view) {
  HWND frame = CreateWindowW(L"STATIC", L"Host", WS_OVERLAPPEDWINDOW | WS_VISIBLE, 0, 0, 480, 150,
                             nullptr, nullptr, nullptr, nullptr);
  step(view != nullptr && v3_cpp_obj(view)->attached(view, frame, "HWND") == V3_OK,
       "view attached");
  HWND panel = GetWindow(frame, GW_CHILD);
  std::array<wchar_t, 256> text{};
  GetWindowTextW(panel, text.data(), text.size());
  step(std::wstring_view(text.data()).rfind(L"Tactus: Aligned", 0) == 0, "panel shows the status");
  step(eventually(editorWindow), "editor opened");

  DWORD id = 0;
  GetWindowThreadProcessId(editorWindow(), &id);
  HANDLE java = OpenProcess(SYNCHRONIZE, FALSE, id);
  PostMessageW(editorWindow(), WM_CLOSE, 0, 0);
  step(eventually([] { return editorWindow() == nullptr; }), "editor closed");
  PostMessageW(panel, WM_LBUTTONDOWN, MK_LBUTTON, 0);
  step(eventually(editorWindow), "a click on the panel brought it back");
  v3_cpp_obj(view)->removed(view);
  v3_cpp_obj_unref(view);
  DestroyWindow(frame);
  return java;
}

template <typename Function>
Function* exported(HMODULE module, const char* name) {
  return reinterpret_cast<Function*>(reinterpret_cast<void*>(GetProcAddress(module, name)));
}

}  // namespace

int wmain(int count, wchar_t** arguments) {
  HMODULE module = count == 6 ? LoadLibraryW(arguments[1]) : nullptr;
  step(module != nullptr && exported<bool()>(module, "InitDll")(), "module loaded");
  auto** factory = exported<v3_plugin_factory**()>(module, "GetPluginFactory")();
  v3_class_info info{};
  v3_cpp_obj(factory)->get_class_info(factory, 0, &info);
  v3_component_cpp** component = nullptr;
  v3_cpp_obj(factory)->create_instance(factory, info.class_id, v3_component_iid,
                                       reinterpret_cast<void**>(&component));
  step(component != nullptr && (*component)->base.initialize(component, nullptr) == V3_OK,
       "instance made");
  step((*component)->comp.set_state(component, FileStream(arguments[2], std::ios::in).stream()) ==
           V3_OK,
       "state restored");

  HostObject<v3_audio_processor> processor;
  processor.acquire(component, v3_audio_processor_iid);
  step(bounce(processor, contentOf(arguments[3]), _wtof(arguments[4])), "audio passed unchanged");
  processor.reset();

  v3_edit_controller_cpp** controller = nullptr;
  v3_cpp_obj_query_interface(component, v3_edit_controller_iid, &controller);
  const v3_edit_controller& control = (*controller)->ctrl;
  uint32_t status = kReady;
  eventually([&] {
    const uint32_t now = toStep(kStatus, control.get_parameter_normalised(controller, kStatus));
    if (now != std::exchange(status, now)) {
      step(now != kProblem && now != kNoJava, kParameters[kStatus].labels[now]);
    }
    return status == kAligned;
  });
  step(status == kAligned, "take aligned");
  HANDLE java = useView(control.create_view(controller, "editor"));
  step((*component)->comp.get_state(component, FileStream(arguments[5], std::ios::out).stream()) ==
           V3_OK,
       "state saved");

  (*component)->base.terminate(component);
  v3_cpp_obj_unref(controller);
  v3_cpp_obj_unref(component);
  step(WaitForSingleObject(java, kPatienceMilliseconds) == WAIT_OBJECT_0, "Java ended");
  step(exported<bool()>(module, "ExitDll")() && FreeLibrary(module) != 0, "module unloaded");
  return EXIT_SUCCESS;
}
