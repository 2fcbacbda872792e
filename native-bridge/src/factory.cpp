// What the host finds when it loads the library.
#include <type_traits>

#include "plugin.h"

namespace tactus {
namespace {

/// Projects find the plugin by this id, so it can never change.
constexpr v3_tuid kClassId = V3_ID(0x54616374, 0x75734A41, 0x9C3E51B7, 0x0D62F8A4);
constexpr const char* kName = "Tactus";

template <typename Info>
v3_result describeClass(void* /*self*/, int32_t index, Info* info) {
  if (index != 0) {
    return V3_INVALID_ARG;
  }
  *info = {};
  std::memcpy(info->class_id, kClassId, sizeof kClassId);
  info->cardinality = INT32_MAX;
  copyText(info->category, "Audio Module Class");
  copyText(info->name, kName);
  if constexpr (!std::is_same_v<Info, v3_class_info>) {
    copyText(info->sub_categories, "Fx|Tools");
    copyText(info->vendor, kName);
    copyText(info->version, TACTUS_VERSION);
    copyText(info->sdk_version, "VST 3.7.4");
  }
  return V3_OK;
}

v3_result createInstance(void* /*self*/, const v3_tuid classId, const v3_tuid id, void** facet) {
  *facet = nullptr;
  if (!v3_tuid_match(classId, kClassId)) {
    return V3_NO_INTERFACE;
  }
  try {
    auto* plugin = new Plugin();
    const v3_result result = plugin->query(id, facet);
    plugin->release();
    return result;
  } catch (const std::bad_alloc&) {
    return V3_NOMEM;
  }
}

v3_plugin_factory_cpp factoryTable() {
  v3_plugin_factory_cpp table{};
  table.query_interface = [](void* self, const v3_tuid id, void** facet) -> v3_result {
    const bool known =
        v3_tuid_match(id, v3_funknown_iid) || v3_tuid_match(id, v3_plugin_factory_iid) ||
        v3_tuid_match(id, v3_plugin_factory_2_iid) || v3_tuid_match(id, v3_plugin_factory_3_iid);
    *facet = known ? self : nullptr;
    return known ? V3_OK : V3_NO_INTERFACE;
  };
  // The factory lives as long as the library.
  table.ref = kAlways<1, uint32_t>;
  table.unref = kAlways<1, uint32_t>;
  table.v1.get_factory_info = [](void*, v3_factory_info* info) -> v3_result {
    constexpr int32_t kUnicode = 0x10;
    *info = {};
    copyText(info->vendor, kName);
    info->flags = kUnicode;
    return V3_OK;
  };
  table.v1.num_classes = kAlways<1, int32_t>;
  table.v1.get_class_info = describeClass<v3_class_info>;
  table.v1.create_instance = createInstance;
  table.v2.get_class_info_2 = describeClass<v3_class_info_2>;
  table.v3.get_class_info_utf16 = describeClass<v3_class_info_3>;
  table.v3.set_host_context = [](void*, v3_funknown** context) -> v3_result {
    HostTimer::setFactoryContext(context);
    return V3_OK;
  };
  return table;
}

}  // namespace
}  // namespace tactus

#ifdef _WIN32
#define TACTUS_EXPORT extern "C" __declspec(dllexport)
TACTUS_EXPORT bool InitDll() { return true; }
TACTUS_EXPORT bool ExitDll() { return true; }
#else
#define TACTUS_EXPORT extern "C" __attribute__((visibility("default")))
TACTUS_EXPORT bool ModuleEntry(void* /*library*/) { return true; }
TACTUS_EXPORT bool ModuleExit() {
  tactus::HostTimer::setFactoryContext(nullptr);
  return true;
}
#endif

TACTUS_EXPORT void* GetPluginFactory() {
  static const v3_plugin_factory_cpp kTable = tactus::factoryTable();
  static const v3_plugin_factory_cpp* factory = &kTable;
  return &factory;
}
