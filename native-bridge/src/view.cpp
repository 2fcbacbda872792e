#include "view.h"

#include "platform.h"

namespace tactus {
namespace {

using platform::Panel;

class View : public Counted<View> {
 public:
  explicit View(Plugin& plugin) : plugin_(plugin) {
    static const auto kView = viewTable();
    static const auto kTimer = timerTable();
    view_ = {&kView, this};
    timer_ = {&kTimer, this};
    plugin_.retain();
  }
  View(const View&) = delete;
  View& operator=(const View&) = delete;
  ~View() { plugin_.release(); }

  Facet<View>* facetFor(const v3_tuid id) {
    if (v3_tuid_match(id, v3_funknown_iid) || v3_tuid_match(id, v3_plugin_view_iid)) {
      return &view_;
    }
    return v3_tuid_match(id, v3_timer_handler_iid) ? &timer_ : nullptr;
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
    table.view.get_size = [](void*, v3_view_rect* size) -> v3_result {
      *size = {0, 0, Panel::kWidth, Panel::kHeight};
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

  static v3_timer_handler_cpp timerTable() {
    auto table = newTable<v3_timer_handler_cpp>();
    table.timer.on_timer = [](void* self) { ownerOf(self).tick(); };
    return table;
  }

  v3_timer_handler** timer() { return reinterpret_cast<v3_timer_handler**>(&timer_); }

  bool attach(void* parent) {
    detach();
    panel_ = Panel::open(parent, [this] { tick(); });
    if (!panel_) {
      return false;
    }
    runLoop_.acquire(frame_, v3_run_loop_iid);
    if (runLoop_) {
      runLoop_->register_timer(runLoop_.self(), timer(), Panel::kTickMilliseconds);
    }
    plugin_.showWindow(true);
    panel_->update(plugin_.panelText());
    return true;
  }

  void detach() {
    if (runLoop_) {
      runLoop_->unregister_timer(runLoop_.self(), timer());
      runLoop_.reset();
    }
    if (panel_) {
      panel_.reset();
      plugin_.showWindow(false);
      plugin_.reportEdits();
    }
  }

  void tick() {
    if (panel_) {
      const bool wasHidden = panel_->hidden();
      if (panel_->update(plugin_.panelText()) || panel_->hidden() != wasHidden) {
        plugin_.showWindow(!panel_->hidden());
      }
    }
    plugin_.reportEdits();
  }

  Plugin& plugin_;
  Facet<View> view_{};
  Facet<View> timer_{};
  v3_plugin_frame** frame_ = nullptr;
  HostObject<v3_run_loop> runLoop_;
  std::unique_ptr<Panel> panel_;
};

}  // namespace

v3_plugin_view** createView(Plugin& plugin) {
  auto* view = new (std::nothrow) View(plugin);
  return view != nullptr ? reinterpret_cast<v3_plugin_view**>(view->facetFor(v3_plugin_view_iid))
                         : nullptr;
}

}  // namespace tactus
