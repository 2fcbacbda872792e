#include "view.h"

#include <algorithm>
#include <utility>

#include "host_timer.h"
#include "platform.h"

namespace tactus {
namespace {

using platform::Panel;

class View : public Counted<View> {
 public:
  explicit View(Plugin& plugin) : plugin_(plugin) {
    static const auto kView = viewTable();
    static const auto kScale = scaleTable();
    view_ = {&kView, this};
    scaling_ = {&kScale, this};
    plugin_.retain();
  }
  View(const View&) = delete;
  View& operator=(const View&) = delete;
  ~View() {
    detach();
    plugin_.release();
  }

  Facet<View>* facetFor(const v3_tuid id) {
    if (v3_tuid_match(id, v3_funknown_iid) || v3_tuid_match(id, v3_plugin_view_iid)) {
      return &view_;
    }
    return v3_tuid_match(id, v3_plugin_view_content_scale_iid) ? &scaling_ : nullptr;
  }

 private:
  static constexpr auto ownerOf = Facet<View>::ownerOf;

  static v3_result supports(const char* parentType) {
    return parentType != nullptr && std::string_view(parentType) == Panel::kParentType ? V3_OK
                                                                                       : V3_FALSE;
  }

  static v3_plugin_view_cpp viewTable() {
    auto table = newTable<v3_plugin_view_cpp>();
    table.view.is_platform_type_supported = [](void*, const char* type) { return supports(type); };
    table.view.attached = [](void* self, void* parent, const char* type) -> v3_result {
      return supports(type) == V3_OK && ownerOf(self).attach(parent) ? V3_OK : V3_FALSE;
    };
    table.view.removed = [](void* self) -> v3_result {
      ownerOf(self).detach();
      return V3_OK;
    };
    table.view.on_wheel = kAlways<V3_FALSE>;
    table.view.on_key_down = kAlways<V3_FALSE>;
    table.view.on_key_up = kAlways<V3_FALSE>;
    table.view.get_size = [](void* self, v3_view_rect* size) -> v3_result {
      *size = ownerOf(self).size();
      return V3_OK;
    };
    table.view.on_size = kAlways<V3_OK>;
    table.view.on_focus = kAlways<V3_OK>;
    table.view.set_frame = [](void* self, v3_plugin_frame** frame) -> v3_result {
      ownerOf(self).frame_ = frame;
      return V3_OK;
    };
    table.view.can_resize = kAlways<V3_FALSE>;
    table.view.check_size_constraint = table.view.get_size;
    return table;
  }

  static v3_plugin_view_content_scale_cpp scaleTable() {
    auto table = newTable<v3_plugin_view_content_scale_cpp>();
    table.scale.set_content_scale_factor = [](void* self, float factor) -> v3_result {
      constexpr float kLargestScale = 8;
      ownerOf(self).rescale(factor > 1 ? std::min(factor, kLargestScale) : 1);
      return V3_OK;
    };
    return table;
  }

  v3_view_rect size() const {
    return {0, 0, Panel::scaled(Panel::kWidth, scale_), Panel::scaled(Panel::kHeight, scale_)};
  }

  bool attach(void* parent) {
    detach();
    parent_ = parent;
    if (!openPanel()) {
      return false;
    }
    timer_ =
        std::make_unique<HostTimer>(reinterpret_cast<v3_funknown**>(frame_), [this] { tick(); });
    plugin_.showWindow();
    return true;
  }

  /// The editor stays open: some hosts remove a panel as soon as another track is selected.
  void detach() {
    timer_.reset();
    panel_.reset();
  }

  bool openPanel() {
    panel_.reset();
    panel_ = Panel::open(parent_, scale_);
    if (panel_) {
      panel_->update(plugin_.panelText());
    }
    return panel_ != nullptr;
  }

  void rescale(float scale) {
    if (std::exchange(scale_, scale) != scale && panel_ && openPanel() && frame_ != nullptr) {
      v3_view_rect wanted = size();
      v3_cpp_obj(frame_)->resize_view(frame_, reinterpret_cast<v3_plugin_view**>(&view_), &wanted);
    }
  }

  void tick() {
    if (panel_) {
      const bool wasHidden = panel_->hidden();
      if (panel_->update(plugin_.panelText()) || (wasHidden && !panel_->hidden())) {
        plugin_.showWindow();
      }
    }
    plugin_.reportEdits();
  }

  Plugin& plugin_;
  Facet<View> view_{};
  Facet<View> scaling_{};
  v3_plugin_frame** frame_ = nullptr;
  void* parent_ = nullptr;
  float scale_ = 1;
  std::unique_ptr<Panel> panel_;
  std::unique_ptr<HostTimer> timer_;
};

}  // namespace

v3_plugin_view** createView(Plugin& plugin) {
  auto* view = new (std::nothrow) View(plugin);
  return view != nullptr ? reinterpret_cast<v3_plugin_view**>(view->facetFor(v3_plugin_view_iid))
                         : nullptr;
}

}  // namespace tactus
