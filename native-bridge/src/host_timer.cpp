#include "host_timer.h"

#include <utility>

namespace tactus {
namespace {

constexpr std::chrono::milliseconds kPeriod{50};

/// Never destroyed: when the process ends, the host's objects may have gone first.
HostObject<v3_run_loop>& factoryRunLoop() {
  static auto* const kRunLoop = new HostObject<v3_run_loop>();
  return *kRunLoop;
}

}  // namespace

class HostTimer::Handler : public Counted<Handler> {
 public:
  explicit Handler(std::function<void()> action) : tick(std::move(action)) {
    static const auto kTable = [] {
      auto table = newTable<v3_timer_handler_cpp>();
      table.timer.on_timer = [](void* self) {
        try {
          Facet<Handler>::ownerOf(self).tick();
        } catch (const std::exception&) {
          // Out of memory. An exception that reached the run loop would end the host.
        }
      };
      return table;
    }();
    facet_ = {&kTable, this};
  }

  Facet<Handler>* facetFor(const v3_tuid id) {
    return v3_tuid_match(id, v3_funknown_iid) || v3_tuid_match(id, v3_timer_handler_iid) ? &facet_
                                                                                         : nullptr;
  }

  v3_timer_handler** asInterface() { return reinterpret_cast<v3_timer_handler**>(&facet_); }

  std::function<void()> tick;

 private:
  Facet<Handler> facet_{};
};

void HostTimer::setFactoryContext(v3_funknown** context) {
  factoryRunLoop().acquire(context, v3_run_loop_iid);
}

HostTimer::HostTimer(v3_funknown** context, const std::function<void()>& tick) {
  runLoop_.acquire(context, v3_run_loop_iid);
  if (!runLoop_) {
    runLoop_.acquire(factoryRunLoop().self(), v3_run_loop_iid);
  }
  if (!runLoop_) {
    systemTimer_ = platform::Timer::start(kPeriod, tick);
    return;
  }
  handler_ = new Handler(tick);
  if (runLoop_->register_timer(runLoop_.self(), handler_->asInterface(), kPeriod.count()) !=
      V3_OK) {
    std::exchange(handler_, nullptr)->release();
  }
}

HostTimer::~HostTimer() {
  if (handler_ != nullptr) {
    runLoop_->unregister_timer(runLoop_.self(), handler_->asInterface());
    handler_->tick = [] {};
    handler_->release();
  }
}

}  // namespace tactus
