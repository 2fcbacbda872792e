#include "link.h"

#include <set>
#include <utility>

#include "saved_state.h"

namespace tactus {
namespace {

using namespace std::chrono_literals;

constexpr auto kIdlePoll = 25ms;
constexpr auto kBusyPoll = 10ms;
constexpr auto kLivePoll = 1ms;
constexpr auto kTransportPeriod = 30ms;
/// One turn of the loop counts for no more than this, so that a laptop's sleep is not a hang.
constexpr auto kLongestTurn = 250ms;
/// Java is given up after this many runs in a row that were shorter than kHealthyRun.
constexpr int kMaxShortRuns = 4;
constexpr auto kHealthyRun = 60s;
/// A host that has not called for this long is taken to have stopped, as some do after a bounce.
constexpr auto kStalled = 2s;
/// A notice that the user has yet to read keeps Java this many times as long.
constexpr int kPatienceWithProblem = 10;
constexpr size_t kChunkBytes = 64U << 10U;
/// More bytes than the panel has room for.
constexpr size_t kLongestBriefing = 1024;

/// Every link in the process. Take its mutex before any link's own.
struct Registry {
  std::mutex mutex;
  std::set<const Link*> links;
};

Registry& registry() {
  static auto* const kRegistry = new Registry();  // never destroyed, as links may outlive statics
  return *kRegistry;
}

template <typename... Values>
Bytes payloadOf(const Values&... values) {
  Bytes payload;
  (put(payload, values), ...);
  return payload;
}

}  // namespace

Link::Link(Engine& engine, Launcher launcher, std::string hostName, LinkTimeouts timeouts,
           std::function<void()> onChange)
    : engine_(engine),
      launcher_(std::move(launcher)),
      hostName_(std::move(hostName)),
      timeouts_(timeouts),
      onChange_(std::move(onChange)),
      thread_([this] { run(); }) {
  const std::lock_guard lock(registry().mutex);
  registry().links.insert(this);
}

Link::~Link() {
  {
    const std::lock_guard lock(registry().mutex);
    registry().links.erase(this);
  }
  closing_ = true;
  wake_.notify_all();
  thread_.join();
}

Bytes Link::save() {
  std::unique_lock lock(mutex_);
  if (javaWanted_ || hasWork()) {
    const uint32_t request = ++syncRequest_;
    syncAfterRingPosition_ = engine_.toJava.writePosition();
    wake_.wait_for(lock, timeouts_.host,
                   [&] { return syncAnswer_ >= request || engine_.javaGivenUp.load(); });
  }
  if (documentIsForeign_) {
    return document_;
  }
  if (!std::exchange(documentWasSaved_, true) && javaWanted_) {
    unreportedSaves_.push_back(document_);
  }
  SavedState state{{}, sequences_, document_};
  for (uint32_t id = 0; id < kParameterCount; id++) {
    if (kParameters[id].kind == ParameterKind::kSetting) {
      state.settings.emplace_back(id, engine_.parameters.get(id));
    }
  }
  return state.encode();
}

bool Link::restore(const Bytes& bytes) {
  auto state = SavedState::decode(bytes);
  auto sequences = state ? parseSequences(state->sequences) : nullptr;
  const std::lock_guard lock(mutex_);
  if (!state || !sequences) {
    if (bytes.empty() || !(document_.empty() || SavedState::isOfLaterVersion(bytes))) {
      return false;
    }
    adopt(std::make_unique<Sequences>(), {}, bytes);
    documentIsForeign_ = true;
    briefing_.clear();
    generation_++;
    engine_.parameters.setByPlugin(kCapture, 0);
    engine_.parameters.setByPlugin(kStatus, kProblem);
    return true;
  }
  for (const auto& [id, step] : state->settings) {
    if (id < kParameterCount && kParameters[id].kind == ParameterKind::kSetting) {
      engine_.parameters.setByHost(id, toNormalised(id, step));
    }
  }
  if (state->document == document_ && state->sequences == sequences_) {
    return true;
  }
  if (problem_.empty()) {
    engine_.parameters.setByPlugin(kStatus, state->sequences.empty() ? kReady : kAligned);
  }
  adopt(std::move(sequences), std::move(state->sequences), std::move(state->document));
  briefing_.clear();
  generation_++;
  return true;
}

void Link::adopt(std::unique_ptr<Sequences> parsed, Bytes sequences, Bytes document) {
  if (sequences != sequences_) {
    engine_.timelinePlayer.load(std::move(parsed));
    engine_.hasResult = !sequences.empty();
    sequences_ = std::move(sequences);
  }
  document_ = std::move(document);
  documentIsForeign_ = false;
  documentWasSaved_ = false;
}

Bytes Link::otherDocuments() const {
  Bytes documents;
  const std::lock_guard all(registry().mutex);
  for (const Link* other : registry().links) {
    if (other != this) {
      const std::lock_guard lock(other->mutex_);
      putBlob(documents, other->document_);
    }
  }
  return documents;
}

void Link::showWindow() {
  const std::lock_guard lock(mutex_);
  windowVisible_ = true;
  windowRequest_++;
  engine_.javaGivenUp = false;
  wake_.notify_all();
}

std::string Link::problem() const {
  const std::lock_guard lock(mutex_);
  return problem_;
}

std::string Link::briefing() const {
  const std::lock_guard lock(mutex_);
  return briefing_;
}

void Link::run() {
  int shortRuns = 0;
  while (awaitWork()) {
    const auto started = Clock::now();
    Conversation talk;
    try {
      const auto child = launcher_();
      if (!child) {
        giveUp("Java was not found. Install Java 17 or later, then click here.");
        continue;
      }
      converse(*child, talk);
    } catch (const std::exception&) {
      // Out of memory, most likely. An exception that left this thread would end the host.
    }
    engine_.live = false;
    engine_.livePlayer.cancel();
    engine_.auditionStoppedAt = engine_.audition.writePosition();
    if (talk.retiring) {
      restarts_ = 0;
      shortRuns = 0;
      continue;
    }
    restarts_++;
    shortRuns = Clock::now() - started < kHealthyRun ? shortRuns + 1 : 0;
    if (shortRuns >= kMaxShortRuns) {
      shortRuns = 0;
      giveUp("Java keeps stopping; it must be 17 or later. Click to try again.\n" +
             platform::logPath().u8string());
    } else {
      const std::lock_guard lock(mutex_);
      problem_ = "Java stopped and is starting again.";
      engine_.parameters.setByPlugin(kStatus, kRestarting);
    }
  }
}

bool Link::hasWork() const {
  return windowVisible_ || engine_.parameters.get(kHandOver) != 0 ||
         engine_.parameters.get(kFollow) != 0 ||
         engine_.toJava.writePosition() != engine_.toJava.readPosition();
}

/// The audio thread may not signal, so this polls. False when the plugin is closing.
bool Link::awaitWork() {
  std::unique_lock lock(mutex_);
  while (!closing_) {
    javaWanted_ = javaWanted_ || hasWork();
    if (javaWanted_ && !engine_.javaGivenUp) {
      return true;
    }
    wake_.wait_for(lock, kIdlePoll);
  }
  return false;
}

void Link::giveUp(const std::string& why) {
  const std::lock_guard lock(mutex_);
  problem_ = why;
  engine_.javaGivenUp = true;
  engine_.parameters.setByPlugin(kStatus, kNoJava);
  wake_.notify_all();
}

/// Returns when the child has gone, hangs or talks nonsense, or the plugin closes.
void Link::converse(platform::Child& child, Conversation& talk) {
  talk.auditionOrigin = engine_.audition.writePosition();
  Bytes hello = payloadOf(kProtocolVersion, restarts_);
  putBlob(hello, hostName_);
  putFrame(talk.outbox, Message::kHello, hello);

  Bytes chunk(kChunkBytes);
  Clock::duration silentFor{};
  Clock::duration closingFor{};
  auto lastTurn = Clock::now();
  while (silentFor < (talk.greeted ? timeouts_.silence : timeouts_.start) &&
         closingFor < timeouts_.host) {
    if (talk.greeted && talk.outbox.empty() && !talk.retiring && !talk.saidFarewell) {
      speak(talk, closingFor > Clock::duration::zero());
    }
    if (talk.outbox.empty() && (talk.retiring || talk.saidFarewell)) {
      child.closeInput();
    }
    const auto written = talk.outbox.empty() ? 0
                                             : child.write(&talk.outbox[talk.sentBytes],
                                                           talk.outbox.size() - talk.sentBytes);
    const auto read = child.read(chunk.data(), chunk.size());
    if (!written || !read) {
      return;
    }
    talk.sentBytes += *written;
    if (talk.sentBytes == talk.outbox.size()) {
      talk.outbox.clear();
      talk.sentBytes = 0;
    }
    talk.inbox.feed(chunk.data(), *read);
    while (const auto frame = talk.inbox.next()) {
      if (!receive(talk, *frame)) {
        return;
      }
      silentFor = {};
    }
    if (talk.inbox.broken()) {
      return;
    }
    if (*written == 0 && *read == 0) {
      child.wait(!talk.outbox.empty(), engine_.live ? kLivePoll : kBusyPoll);
    }
    const auto now = Clock::now();
    const auto turn = std::min<Clock::duration>(now - lastTurn, kLongestTurn);
    lastTurn = now;
    silentFor += turn;
    talk.retiring = talk.retiring || retiresIfIdle(talk, turn);
    closingFor += closing_ || talk.retiring ? turn : Clock::duration::zero();
  }
}

void Link::speak(Conversation& talk, bool closing) {
  queueNews(talk);
  queueAudio(talk);
  if (!closing) {
    queueTransport(talk);
  } else if (talk.outbox.empty()) {
    putFrame(talk.outbox, Message::kFarewell, {});
    talk.saidFarewell = true;
  }
}

bool Link::retiresIfIdle(Conversation& talk, Clock::duration turn) {
  const std::lock_guard lock(mutex_);
  const uint32_t status = engine_.parameters.get(kStatus);
  const bool idle = talk.greeted && !hasWork() && status != kRecording && status != kAligning;
  // Java may be far behind the shell, so its rest counts from when it has answered a sync.
  if (idle && !talk.wasIdle) {
    syncRequest_++;
    syncAfterRingPosition_ = engine_.toJava.writePosition();
  }
  talk.wasIdle = idle;
  const bool heardAll = unreportedSaves_.empty() && syncAnswer_ >= syncRequest_;
  talk.idleFor =
      idle ? talk.idleFor + (heardAll ? turn : Clock::duration::zero()) : Clock::duration::zero();
  if (!heardAll ||
      talk.idleFor < timeouts_.idle * (status == kProblem ? kPatienceWithProblem : 1)) {
    return false;
  }
  javaWanted_ = false;
  return true;
}

void Link::queueNews(Conversation& talk) {
  const bool wantsOthers = std::count(talk.censuses.begin(), talk.censuses.end(), true) > 0;
  const Bytes others = wantsOthers ? otherDocuments() : Bytes();
  const std::lock_guard lock(mutex_);
  if (talk.generation != generation_) {
    talk.generation = generation_;
    Bytes payload = payloadOf(generation_);
    putBlob(payload, document_);
    putFrame(talk.outbox, Message::kRestore, payload);
  }
  for (const Bytes& document : std::exchange(unreportedSaves_, {})) {
    Bytes payload;
    putBlob(payload, document);
    putFrame(talk.outbox, Message::kSaved, payload);
  }
  for (const bool withOthers : std::exchange(talk.censuses, {})) {
    putFrame(talk.outbox, Message::kCensus, withOthers ? others : Bytes());
  }
  for (uint32_t id = 0; id < kParameterCount; id++) {
    const uint32_t step = engine_.parameters.get(id);
    if (talk.parameters[id] != step) {
      talk.parameters[id] = step;
      putFrame(talk.outbox, Message::kParameter, payloadOf(id, step));
    }
  }
  if (talk.windowRequest != windowRequest_) {
    talk.windowRequest = windowRequest_;
    putFrame(talk.outbox, Message::kWindow, payloadOf(windowVisible_ ? 1U : 0U));
  }
  if (talk.syncRequest != syncRequest_ && engine_.toJava.readPosition() >= syncAfterRingPosition_) {
    talk.syncRequest = syncRequest_;
    putFrame(talk.outbox, Message::kSync, payloadOf(syncRequest_));
  }
}

/// Takes only a chunk at a time: what stays in the ring survives the child's death.
void Link::queueAudio(Conversation& talk) {
  while (talk.outbox.size() < kChunkBytes && engine_.toJava.available() > 0) {
    FrameHeader header{};
    engine_.toJava.pop(&header, sizeof header);
    put(talk.outbox, header);
    const size_t at = talk.outbox.size();
    talk.outbox.resize(at + header.payloadBytes);
    engine_.toJava.pop(&talk.outbox[at], header.payloadBytes);
  }
}

void Link::queueTransport(Conversation& talk) {
  if (const auto now = Clock::now(); now >= talk.nextTransport) {
    talk.nextTransport = now + kTransportPeriod;
    if (const int64_t clock = engine_.clockFrame.load(); clock != talk.clockFrame) {
      talk.clockFrame = clock;
      talk.clockMoved = now;
    }
    const bool playing = engine_.playing && now - talk.clockMoved < kStalled;
    const uint64_t heardBytes =
        std::max(engine_.audition.readPosition(), talk.auditionOrigin) - talk.auditionOrigin;
    putFrame(talk.outbox, Message::kTransport,
             payloadOf(engine_.clockFrame.load(), engine_.timelineFrame.load(),
                       engine_.sampleRate.load(), playing ? kPlaying : 0U,
                       uint64_t{heardBytes / sizeof(float)}, engine_.hostBpm.load()));
  }
}

/// False if the message breaks the protocol.
bool Link::receive(Conversation& talk, Frame frame) {
  ByteReader& in = frame.payload;
  if (!talk.greeted) {
    talk.greeted = frame.type == Message::kHello && in.get<uint32_t>() == kProtocolVersion;
    if (talk.greeted) {
      const std::lock_guard lock(mutex_);
      problem_.clear();
    }
    return talk.greeted;
  }
  switch (frame.type) {
    case Message::kParameter: {
      const auto id = in.get<uint32_t>();
      const auto step = in.get<uint32_t>();
      if (in.ok()) {
        engine_.parameters.setByPlugin(id, step);
      }
      break;
    }
    case Message::kSync: {
      const std::lock_guard lock(mutex_);
      syncAnswer_ = in.get<uint32_t>();
      wake_.notify_all();
      break;
    }
    case Message::kCensus:
      talk.censuses.push_back(in.get<uint32_t>() != 0);
      break;
    case Message::kWindow: {
      const std::lock_guard lock(mutex_);
      windowVisible_ = windowVisible_ && talk.windowRequest != windowRequest_;
      break;
    }
    case Message::kState:
      return receiveState(in);
    case Message::kLive:
      engine_.live = in.get<uint32_t>() != 0;
      break;
    case Message::kSchedule:
      while (in.left() > 0) {
        engine_.livePlayer.schedule(in.get<ScheduledEvent>());
      }
      break;
    case Message::kAudition: {
      const size_t size = in.left();
      return size % sizeof(float) == 0 &&
             (engine_.audition.push(in.take(size), size) || size <= Engine::kAuditionBytes);
    }
    case Message::kAuditionStop:
      engine_.auditionStoppedAt = engine_.audition.writePosition();
      break;
    case Message::kPanel: {
      const Bytes text = in.getBlob();
      const std::lock_guard lock(mutex_);
      briefing_.assign(text.begin(), text.end());
      briefing_.resize(std::min(briefing_.size(), kLongestBriefing));
      break;
    }
    default:  // A heartbeat says all by arriving, and later versions may add messages.
      break;
  }
  return in.ok();
}

bool Link::receiveState(ByteReader& in) {
  const auto generation = in.get<uint32_t>();
  Bytes sequenceBytes = in.getBlob();
  Bytes document = in.getBlob();
  auto sequences = parseSequences(sequenceBytes);
  if (!in.ok() || !sequences) {
    return false;
  }
  {
    const std::lock_guard lock(mutex_);
    if (generation != generation_) {
      return true;
    }
    adopt(std::move(sequences), std::move(sequenceBytes), std::move(document));
    changed_ = true;
  }
  onChange_();
  return true;
}

}  // namespace tactus
