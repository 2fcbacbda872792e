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
  /// Java is sent home after this long with nothing to do.
  std::chrono::milliseconds idle{60000};
};

/// Keeps the plugin's state, and a thread that runs the Java child and talks to it.
///
/// Java starts when there is first something for it to do, and again if it dies or hangs. It
/// ends when it has been idle for a while.
/// The public functions are for any thread but audio.
class Link {
 public:
  using Launcher = std::function<std::unique_ptr<platform::Child>()>;

  /// `onChange` is called on the link's thread when Java has changed the state.
  Link(
      Engine& engine, Launcher launcher, std::string hostName, LinkTimeouts timeouts = {},
      std::function<void()> onChange = [] {});
  Link(const Link&) = delete;
  Link& operator=(const Link&) = delete;
  ~Link();

  /// The state for the host's project, once Java has caught up or has had its time to.
  Bytes save();
  /// Bytes of a later version are kept, to be saved again as they are; so are damaged ones, if
  /// there is no work that they would replace. Otherwise those give false, with nothing changed.
  bool restore(const Bytes& bytes);

  /// Opens the editor and brings it to the front, and retries a failed Java. Only the user closes
  /// it.
  void showWindow();
  /// True once after Java has changed the state.
  bool takeChanged() { return changed_.exchange(false); }
  /// Why Java is not running, in lines for the user; empty if nothing is wrong.
  std::string problem() const;
  /// Java's last lines about the result and the next step, if it has sent any for this state.
  std::string briefing() const;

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
    int64_t clockFrame = 0;
    Clock::time_point clockMoved = Clock::now();
    std::vector<bool> censuses;  ///< those to answer, and whether each asks for the other projects
    Clock::duration idleFor{};
    bool wasIdle = false;
    bool retiring = false;
    bool saidFarewell = false;
  };

  void run();
  bool awaitWork();
  bool hasWork() const;
  void converse(platform::Child& child, Conversation& talk);
  void speak(Conversation& talk, bool closing);
  bool retiresIfIdle(Conversation& talk, Clock::duration turn);
  void adopt(std::unique_ptr<Sequences> parsed, Bytes sequences, Bytes document);
  Bytes otherDocuments() const;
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
  const std::function<void()> onChange_;
  std::atomic<bool> changed_{false};
  std::atomic<bool> closing_{false};
  uint32_t restarts_ = 0;  // link thread only

  mutable std::mutex mutex_;  // guards the members from here on
  std::condition_variable wake_;
  Bytes sequences_;
  Bytes document_;
  bool documentIsForeign_ = false;  ///< it is then a whole state, which this version cannot read
  bool documentWasSaved_ = false;
  /// Documents that the host has taken. Java must hear of each before it deletes any audio.
  std::vector<Bytes> unreportedSaves_;
  /// Counts restores, so that a state that Java made before the last one can be ignored.
  uint32_t generation_ = 0;
  bool windowVisible_ = false;
  uint32_t windowRequest_ = 0;
  bool javaWanted_ = false;
  uint32_t syncRequest_ = 0;
  uint32_t syncAnswer_ = 0;
  uint64_t syncAfterRingPosition_ = 0;
  std::string problem_;
  std::string briefing_;

  std::thread thread_;
};

}  // namespace tactus
