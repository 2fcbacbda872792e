#pragma once

#include <functional>
#include <memory>

#include "platform.h"
#include "vst3.h"

namespace tactus {

/// Calls a function on the host's main thread, with or without a panel open. [main thread]
class HostTimer {
 public:
  /// Notes the context that the host gave the factory, which on Linux may have a run loop.
  static void setFactoryContext(v3_funknown** context);

  /// Tries the run loop of `context`, that of the factory's context, and the system's own timer.
  HostTimer(v3_funknown** context, const std::function<void()>& tick);
  HostTimer(const HostTimer&) = delete;
  HostTimer& operator=(const HostTimer&) = delete;
  ~HostTimer();

  bool running() const { return handler_ != nullptr || systemTimer_ != nullptr; }

 private:
  class Handler;

  HostObject<v3_run_loop> runLoop_;
  Handler* handler_ = nullptr;  ///< counted, as the host may hold on to it
  std::unique_ptr<platform::Timer> systemTimer_;
};

}  // namespace tactus
