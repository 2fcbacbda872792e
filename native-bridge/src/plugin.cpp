#include "plugin.h"

#include <bitset>

#include "java_command.h"
#include "process_call.h"
#include "view.h"

namespace tactus {
namespace {

constexpr auto ownerOf = Facet<Plugin>::ownerOf;

/// No exception may reach the host.
template <typename Action>
v3_result guarded(const Action& action) {
  try {
    return action();
  } catch (const std::exception&) {
    return V3_INTERNAL_ERR;
  }
}

int32_t busCount(int32_t media, int32_t direction) {
  return media == V3_AUDIO || (media == V3_EVENT && direction == V3_OUTPUT) ? 1 : 0;
}

int32_t channelCount(v3_speaker_arrangement speakers) {
  return static_cast<int32_t>(std::bitset<64>(speakers).count());
}

std::string labelOf(v3_param_id id, uint32_t step) {
  const auto& labels = kParameters[id].labels;
  return labels[0] != nullptr ? labels[step] : std::to_string(step);
}

v3_result describeParameter(int32_t index, v3_param_info& info) {
  const auto id = static_cast<v3_param_id>(index);
  if (id >= kParameterCount) {
    return V3_INVALID_ARG;
  }
  const ParameterSpec& spec = kParameters[id];
  info = {};
  info.param_id = id;
  copyText(info.title, spec.name);
  copyText(info.short_title, spec.name);
  info.step_count = static_cast<int32_t>(spec.steps);
  info.default_normalised_value = toNormalised(id, spec.initial);
  // Ardour's scripts can set only parameters that can be automated.
  info.flags = (spec.kind == ParameterKind::kReport ? V3_PARAM_READ_ONLY : V3_PARAM_CAN_AUTOMATE) |
               (spec.steps > 1 && spec.labels[0] != nullptr ? V3_PARAM_IS_LIST : 0) |
               (id == kBypass ? V3_PARAM_IS_BYPASS : 0);
  return V3_OK;
}

v3_result parseParameter(v3_param_id id, const int16_t* text, double& normalised) {
  const std::string wanted = asciiOf(text);
  for (uint32_t step = 0; id < kParameterCount && step <= kParameters[id].steps; step++) {
    if (labelOf(id, step) == wanted) {
      normalised = toNormalised(id, step);
      return V3_OK;
    }
  }
  return V3_FALSE;
}

std::unique_ptr<platform::Child> startJava() {
  const auto command = javaCommand();
  return command.empty() ? nullptr : platform::Child::start(command);
}

}  // namespace

Plugin::Plugin() {
  static const auto kComponent = componentTable();
  static const auto kProcessor = processorTable();
  static const auto kEditController = controllerTable();
  static const auto kRequirements = requirementsTable();
  component_ = {&kComponent, this};
  processor_ = {&kProcessor, this};
  controller_ = {&kEditController, this};
  requirements_ = {&kRequirements, this};
}

Facet<Plugin>* Plugin::facetFor(const v3_tuid id) {
  if (v3_tuid_match(id, v3_funknown_iid) || v3_tuid_match(id, v3_plugin_base_iid) ||
      v3_tuid_match(id, v3_component_iid)) {
    return &component_;
  }
  if (v3_tuid_match(id, v3_audio_processor_iid)) {
    return &processor_;
  }
  if (v3_tuid_match(id, v3_edit_controller_iid)) {
    return &controller_;
  }
  return v3_tuid_match(id, v3_process_context_requirements_iid) ? &requirements_ : nullptr;
}

v3_plugin_base Plugin::baseTable() {
  v3_plugin_base base{};
  base.initialize = [](void* self, v3_funknown** context) {
    return guarded([&] { return ownerOf(self).initialize(context); });
  };
  base.terminate = [](void* self) { return ownerOf(self).terminate(); };
  return base;
}

v3_component_cpp Plugin::componentTable() {
  auto table = newTable<v3_component_cpp>();
  table.base = baseTable();
  table.comp.get_controller_class_id = kAlways<V3_NOT_IMPLEMENTED>;
  table.comp.set_io_mode = kAlways<V3_NOT_IMPLEMENTED>;
  table.comp.get_bus_count = [](void*, int32_t media, int32_t direction) {
    return busCount(media, direction);
  };
  table.comp.get_bus_info = [](void* self, int32_t media, int32_t direction, int32_t index,
                               v3_bus_info* bus) {
    return ownerOf(self).describeBus(media, direction, index, *bus);
  };
  table.comp.get_routing_info = kAlways<V3_NOT_IMPLEMENTED>;
  table.comp.activate_bus = kAlways<V3_OK>;
  // Hosts switch a plugin off and on around a bounce, so Java's life does not depend on this.
  table.comp.set_active = [](void* self, v3_bool /*active*/) -> v3_result {
    Plugin& plugin = ownerOf(self);
    plugin.engine_.playing = false;
    // In a host with no timer and no panel open, this is the one chance on the main thread.
    if (plugin.link_ && !plugin.timer_->running() && plugin.link_->takeChanged()) {
      plugin.markDirty();
    }
    return V3_OK;
  };
  table.comp.set_state = [](void* self, v3_bstream** stream) {
    return guarded([&] { return ownerOf(self).restore(stream); });
  };
  table.comp.get_state = [](void* self, v3_bstream** stream) {
    return guarded([&] { return ownerOf(self).save(stream); });
  };
  return table;
}

v3_audio_processor_cpp Plugin::processorTable() {
  auto table = newTable<v3_audio_processor_cpp>();
  // NOLINTBEGIN(readability-non-const-parameter): the interface fixes the types
  table.proc.set_bus_arrangements = [](void* self, v3_speaker_arrangement* inputs,
                                       int32_t inputCount, v3_speaker_arrangement* outputs,
                                       int32_t outputCount) -> v3_result {
    if (inputCount != 1 || outputCount != 1 || channelCount(*inputs) < 1) {
      return V3_FALSE;
    }
    // The output always mirrors the input. A host that wanted otherwise now asks what it got.
    ownerOf(self).speakers_ = *inputs;
    return *outputs == *inputs ? V3_OK : V3_FALSE;
  };
  // NOLINTEND(readability-non-const-parameter)
  table.proc.get_bus_arrangement = [](void* self, int32_t, int32_t index,
                                      v3_speaker_arrangement* speakers) -> v3_result {
    *speakers = ownerOf(self).speakers_;
    return index == 0 ? V3_OK : V3_INVALID_ARG;
  };
  table.proc.can_process_sample_size = kAlways<V3_OK>;
  table.proc.get_latency_samples = kAlways<0, uint32_t>;
  table.proc.setup_processing = [](void* self, v3_process_setup* setup) -> v3_result {
    ownerOf(self).engine_.sampleRate = static_cast<uint32_t>(std::lround(setup->sample_rate));
    ownerOf(self).setUpOffline_ = setup->process_mode == V3_OFFLINE;
    return V3_OK;
  };
  table.proc.set_processing = [](void* self, v3_bool /*processing*/) -> v3_result {
    ownerOf(self).engine_.playing = false;
    return V3_OK;
  };
  table.proc.process = [](void* self, v3_process_data* data) -> v3_result {
    Plugin& plugin = ownerOf(self);
    processCall(plugin.engine_, *data, plugin.setUpOffline_);
    return V3_OK;
  };
  // An endless tail keeps hosts from putting the plugin to sleep in a silence, while it still has
  // notes to play or to end.
  table.proc.get_tail_samples = kAlways<UINT32_MAX, uint32_t>;
  return table;
}

v3_edit_controller_cpp Plugin::controllerTable() {
  auto table = newTable<v3_edit_controller_cpp>();
  table.base = baseTable();
  // The component's state is the only state.
  table.ctrl.set_component_state = kAlways<V3_OK>;
  table.ctrl.set_state = kAlways<V3_OK>;
  table.ctrl.get_state = kAlways<V3_OK>;
  table.ctrl.get_parameter_count = kAlways<kParameterCount, int32_t>;
  table.ctrl.get_parameter_info = [](void*, int32_t index, v3_param_info* info) {
    return describeParameter(index, *info);
  };
  table.ctrl.get_parameter_string_for_value = [](void*, v3_param_id id, double normalised,
                                                 int16_t* text) -> v3_result {
    if (id >= kParameterCount) {
      return V3_INVALID_ARG;
    }
    copyText(text, kTextCapacity, labelOf(id, toStep(id, normalised)));
    return V3_OK;
  };
  table.ctrl.get_parameter_value_for_string = [](void*, v3_param_id id, int16_t* text,
                                                 double* normalised) {
    return parseParameter(id, text, *normalised);
  };
  table.ctrl.normalised_parameter_to_plain = [](void*, v3_param_id id, double normalised) {
    return id < kParameterCount ? toStep(id, normalised) : 0.0;
  };
  table.ctrl.plain_parameter_to_normalised = [](void*, v3_param_id id, double plain) {
    return id < kParameterCount ? toNormalised(id, plain) : 0.0;
  };
  table.ctrl.get_parameter_normalised = [](void* self, v3_param_id id) {
    return id < kParameterCount ? toNormalised(id, ownerOf(self).engine_.parameters.get(id)) : 0.0;
  };
  table.ctrl.set_parameter_normalised = [](void* self, v3_param_id id,
                                           double normalised) -> v3_result {
    ownerOf(self).engine_.parameters.setByHost(id, normalised);
    return V3_OK;
  };
  table.ctrl.set_component_handler = [](void* self, v3_component_handler** handler) -> v3_result {
    ownerOf(self).setHandler(handler);
    return V3_OK;
  };
  table.ctrl.create_view = [](void* self, const char* name) {
    return name != nullptr && std::string_view(name) == "editor" ? createView(ownerOf(self))
                                                                 : nullptr;
  };
  return table;
}

v3_process_context_requirements_cpp Plugin::requirementsTable() {
  auto table = newTable<v3_process_context_requirements_cpp>();
  constexpr uint32_t kNeeds = V3_PROCESS_CTX_NEED_TRANSPORT_STATE | V3_PROCESS_CTX_NEED_CYCLE |
                              V3_PROCESS_CTX_NEED_PROJECT_TIME | V3_PROCESS_CTX_NEED_TEMPO;
  table.req.get_process_context_requirements = kAlways<kNeeds, uint32_t>;
  return table;
}

/// Some hosts call this for the component and again for the controller.
v3_result Plugin::initialize(v3_funknown** context) {
  if (initializations_++ == 0) {
    HostObject<v3_host_application> host;
    host.acquire(context, v3_host_application_iid);
    v3_str_128 name{};
    if (host) {
      host->get_name(host.self(), name);
    }
    const std::string hostName = asciiOf(name);
    timer_ = std::make_unique<HostTimer>(context, [this] { reportEdits(); });
    // Ardour 7 has no timer without a panel, but takes this one call from any thread.
    const bool fromLink = !timer_->running() && hostName == "Ardour";
    LinkTimeouts timeouts;
    timeouts.idle = javaIdleTime();
    link_ = std::make_unique<Link>(engine_, startJava, hostName, timeouts, [this, fromLink] {
      if (fromLink) {
        markDirty();
      }
    });
    engine_.javaGivenUp = false;
  }
  return V3_OK;
}

v3_result Plugin::terminate() {
  if (initializations_ > 0 && --initializations_ == 0) {
    timer_.reset();
    setHandler(nullptr);
    link_.reset();
    engine_.javaGivenUp = true;
  }
  return V3_OK;
}

void Plugin::setHandler(v3_component_handler** handler) {
  edits_.acquire(handler, v3_component_handler_iid);
  const std::lock_guard lock(projectMutex_);
  project_.acquire(handler, v3_component_handler2_iid);
}

void Plugin::markDirty() {
  const std::lock_guard lock(projectMutex_);
  if (project_) {
    project_->set_dirty(project_.self(), 1);
  }
}

v3_result Plugin::describeBus(int32_t media, int32_t direction, int32_t index,
                              v3_bus_info& bus) const {
  if (index < 0 || index >= busCount(media, direction)) {
    return V3_INVALID_ARG;
  }
  bus = {};
  bus.media_type = media;
  bus.direction = direction;
  bus.channel_count = media == V3_AUDIO ? channelCount(speakers_) : int32_t{kMidiChannels};
  copyText(bus.bus_name, media == V3_AUDIO ? "Take" : "MIDI");
  bus.bus_type = V3_MAIN;
  bus.flags = V3_DEFAULT_ACTIVE;
  return V3_OK;
}

v3_result Plugin::save(v3_bstream** stream) {
  if (!link_) {
    return V3_NOT_INITIALIZED;
  }
  Bytes bytes = link_->save();
  for (size_t done = 0; done < bytes.size();) {
    int32_t written = 0;
    const auto left = static_cast<int32_t>(bytes.size() - done);
    if (v3_cpp_obj(stream)->write(stream, &bytes[done], left, &written) != V3_OK || written <= 0) {
      return V3_INTERNAL_ERR;
    }
    done += written;
  }
  return V3_OK;
}

v3_result Plugin::restore(v3_bstream** stream) {
  constexpr int32_t kReadBytes = 1 << 16;
  Bytes bytes;
  for (int32_t read = 1; read > 0 && bytes.size() <= kMaxPayloadBytes;) {
    const size_t at = bytes.size();
    bytes.resize(at + kReadBytes);
    read = 0;
    // Hosts differ on whether a short read is an error, so only the count matters.
    v3_cpp_obj(stream)->read(stream, &bytes[at], kReadBytes, &read);
    bytes.resize(at + std::clamp(read, 0, kReadBytes));
  }
  return link_ && link_->restore(bytes) ? V3_OK : V3_FALSE;
}

void Plugin::showWindow() {
  if (link_) {
    link_->showWindow();
  }
}

void Plugin::reportEdits() {
  const uint32_t news = engine_.parameters.takeNewsForController();
  for (v3_param_id id = 0; edits_ && id < kParameterCount; id++) {
    if ((news & (1U << id)) != 0 && kParameters[id].kind == ParameterKind::kSetting) {
      const double normalised = toNormalised(id, engine_.parameters.get(id));
      edits_->begin_edit(edits_.self(), id);
      edits_->perform_edit(edits_.self(), id, normalised);
      edits_->end_edit(edits_.self(), id);
    }
  }
  if (link_ && link_->takeChanged()) {
    markDirty();
  }
}

std::string Plugin::panelText() const {
  const std::string problem = link_ ? link_->problem() : "";
  const uint32_t status = engine_.parameters.get(kStatus);
  const std::string heading = "Tactus: " + labelOf(kStatus, status) + "\n";
  if (!problem.empty()) {
    return heading + "Your audio and your saved work are safe.\n" + problem;
  }
  const bool waitsForTake =
      status == kReady && engine_.parameters.get(kCapture) != 0 && !engine_.hasResult.load();
  std::string advice = link_ ? link_->briefing() : "";
  if (advice.empty() && !waitsForTake) {
    advice = "The editor has a window of its own.";
  } else if (advice.empty()) {
    advice = engine_.lacksTransport.load()
                 ? "Nothing is captured until the host's transport plays."
                 : "Bounce the track for its tempo map. A score is optional.";
  }
  return heading + advice + "\nClick here to bring the editor to the front.";
}

}  // namespace tactus
