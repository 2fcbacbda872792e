#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

#include "engine.h"
#include "platform.h"

namespace tactus {

struct LinkTimeouts {
  /// Java is taken to hang after this long without a word; a cold start gets longer.
  std::chrono::milliseconds silence{10000};
  std::chrono::milliseconds start{30000};
  /// The longest that saving or closing keeps the host waiting.
  std::chrono::milliseconds host{2000};
};

/// Keeps the plugin's state, and a thread that runs the Java child and talks to it.
///
/// Java starts when there is first something for it to do, and again if it dies or hangs.
/// The public functions are for any thread but audio.
class Link {
 public:
  using Launcher = std::function<std::unique_ptr<platform::Child>()>;

  Link(Engine& engine, Launcher launcher, std::string hostName, LinkTimeouts timeouts = {});
  Link(const Link&) = delete;
  Link& operator=(const Link&) = delete;
  ~Link();

  /// The state for the host's project, once Java has caught up or has had its time to.
  Bytes save();
  /// False, with nothing changed, if the bytes are not a state.
  bool restore(const Bytes& bytes);

  /// Opens the editor and brings it to the front, or closes it. Opening retries a failed Java.
  void showWindow(bool visible);
  /// True once after Java has changed the state.
  bool takeChanged() { return changed_.exchange(false); }
  /// Why Java is not running, in lines for the user; empty if nothing is wrong.
  std::string problem() const;

 private:
  using Clock = std::chrono::steady_clock;

  /// What lasts as long as one child.
  struct Conversation {
    FrameSplitter inbox;
    Bytes outbox;
    size_t sentBytes = 0;
    bool greeted = false;
    std::optional<uint32_t> generation;
    uint32_t windowRequest = 0;
    uint32_t syncRequest = 0;
    std::array<std::optional<uint32_t>, kParameterCount> parameters;
    uint64_t auditionOrigin = 0;
    Clock::time_point nextTransport;
  };

  void run();
  bool awaitWork();
  bool hasWork() const;
  void converse(platform::Child& child);
  void giveUp(const std::string& why);
  void queueNews(Conversation& talk);
  void queueAudio(Conversation& talk);
  void queueTransport(Conversation& talk);
  bool receive(Conversation& talk, Frame frame);
  bool receiveState(ByteReader& in);

  Engine& engine_;
  const Launcher launcher_;
  const std::string hostName_;
  const LinkTimeouts timeouts_;
  std::atomic<bool> changed_{false};
  std::atomic<bool> closing_{false};
  uint32_t restarts_ = 0;  // link thread only

  mutable std::mutex mutex_;  // guards the members from here on
  std::condition_variable wake_;
  Bytes sequences_;
  Bytes document_;
  /// Counts restores, so that a state that Java made before the last one can be ignored.
  uint32_t generation_ = 0;
  bool windowVisible_ = false;
  uint32_t windowRequest_ = 0;
  bool javaWanted_ = false;
  uint32_t syncRequest_ = 0;
  uint32_t syncAnswer_ = 0;
  uint64_t syncAfterRingPosition_ = 0;
  std::string problem_;

  std::thread thread_;
};

}  // namespace tactus
