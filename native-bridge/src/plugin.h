#pragma once

#include <memory>
#include <mutex>

#include "engine.h"
#include "host_timer.h"
#include "link.h"
#include "vst3.h"

namespace tactus {

/// One instance: the VST3 component, processor and controller in a single object.
/// All but process() is for the host's main thread.
class Plugin : public Counted<Plugin> {
 public:
  Plugin();
  Facet<Plugin>* facetFor(const v3_tuid id);

  void showWindow();
  /// Tells the host what the user has changed in the editor.
  void reportEdits();
  /// The lines for the panel in the host's window.
  std::string panelText() const;

 private:
  static v3_plugin_base baseTable();
  static v3_component_cpp componentTable();
  static v3_audio_processor_cpp processorTable();
  static v3_edit_controller_cpp controllerTable();
  static v3_process_context_requirements_cpp requirementsTable();

  v3_result initialize(v3_funknown** context);
  v3_result terminate();
  void setHandler(v3_component_handler** handler);
  /// [any thread but audio] Tells the host if Java has changed what it would save.
  void markDirty();
  v3_result describeBus(int32_t media, int32_t direction, int32_t index, v3_bus_info& bus) const;
  v3_result save(v3_bstream** stream);
  v3_result restore(v3_bstream** stream);

  Facet<Plugin> component_;
  Facet<Plugin> processor_;
  Facet<Plugin> controller_;
  Facet<Plugin> requirements_;
  HostObject<v3_component_handler> edits_;
  std::recursive_mutex projectMutex_;  // a host may answer setDirty with another call
  HostObject<v3_component_handler2> project_;
  v3_speaker_arrangement speakers_ = V3_SPEAKER_L | V3_SPEAKER_R;
  int initializations_ = 0;
  std::atomic<bool> setUpOffline_{false};
  Engine engine_;
  std::unique_ptr<Link> link_;
  std::unique_ptr<HostTimer> timer_;
};

}  // namespace tactus
