#include "link.h"

#include <gtest/gtest.h>

#include <random>

#include "saved_state.h"
#include "support.h"

namespace tactus {
namespace {

using namespace std::chrono_literals;

constexpr LinkTimeouts kPatient{60s, 60s, 60s};

/// What the test tells its stand-ins for Java, and learns from them.
struct Script {
  std::atomic<int> starts{0};
  std::atomic<int> dieUpTo{0};
  std::atomic<int> hangUpTo{0};
  std::atomic<int> restores{0};
  std::atomic<int64_t> goodFrames{0};
  Bytes expectedDocument;
  Bytes afterHello;
  std::mutex mutex;
  std::vector<std::pair<Message, Bytes>> aboutStorage;
  bool leaveWhenSaid = false;
};

class FakeJava final : public platform::Child {
 public:
  explicit FakeJava(Script& script) : script_(script), number_(++script.starts) {}

  std::optional<size_t> write(const uint8_t* data, size_t size) override {
    // Taking odd amounts splits frames at every place.
    const size_t taken = number_ <= script_.hangUpTo ? 0 : std::min<size_t>(size, 1001);
    inbox_.feed(data, taken);
    while (const auto frame = inbox_.next()) {
      answer(*frame);
    }
    return taken;
  }

  std::optional<size_t> read(uint8_t* data, size_t size) override {
    const bool finished = closed_ || (script_.leaveWhenSaid && outbox_.empty());
    if (finished || number_ <= script_.dieUpTo) {
      return std::nullopt;
    }
    const auto count = static_cast<ptrdiff_t>(std::min({size, outbox_.size(), size_t{97}}));
    std::copy_n(outbox_.begin(), count, data);
    outbox_.erase(outbox_.begin(), outbox_.begin() + count);
    return count;
  }

  void wait(bool /*toWrite*/, std::chrono::milliseconds /*atMost*/) override {
    std::this_thread::sleep_for(1ms);
  }

  void closeInput() override { closed_ = true; }

 private:
  void answer(Frame frame) {
    ByteReader& in = frame.payload;
    Bytes reply;
    if (frame.type == Message::kHello || frame.type == Message::kSync) {
      put(reply, in.get<uint32_t>());
      putFrame(outbox_, frame.type, reply);
    }
    if (frame.type == Message::kHello) {
      outbox_.insert(outbox_.end(), script_.afterHello.begin(), script_.afterHello.end());
    } else if (frame.type == Message::kRestore) {
      in.get<uint32_t>();
      script_.restores += in.getBlob() == script_.expectedDocument ? 1 : 0;
    } else if (frame.type == Message::kSaved || frame.type == Message::kCensus ||
               frame.type == Message::kFarewell) {
      const std::lock_guard lock(script_.mutex);
      script_.aboutStorage.emplace_back(frame.type, in.left() > 0 ? in.getBlob() : Bytes());
    } else if (frame.type == Message::kAudio) {
      const auto audio = in.get<AudioHeader>();
      for (int64_t i = 1; i <= audio.frames; i++) {
        script_.goodFrames +=
            in.get<float>() == static_cast<float>(audio.timelineFrame + i) ? 1 : 0;
      }
    }
  }

  Script& script_;
  int number_;
  FrameSplitter inbox_;
  Bytes outbox_;
  bool closed_ = false;
};

Link::Launcher launcherOf(Script& script) {
  return [&script] { return std::make_unique<FakeJava>(script); };
}

bool soon(const std::function<bool()>& condition) {
  for (int i = 0; i < 60000 && !condition(); i++) {
    std::this_thread::sleep_for(1ms);
  }
  return condition();
}

SavedState someState() {
  SavedState state{{{kBypass, 0}, {kCapture, 1}, {kOutput, 1}}, {}, {1, 2, 3}};
  putEvent(state.sequences, 0.001, {kNoteOn, 60, 90});
  putEvent(state.sequences, 0.002, {kNoteOff, 60, 0});
  return state;
}

/// Settings are left out, as each new parameter adds one.
bool holdsSameWork(const Bytes& saved, const Bytes& wanted) {
  const auto one = SavedState::decode(saved);
  const auto other = SavedState::decode(wanted);
  return one && other && one->document == other->document && one->sequences == other->sequences;
}

void damage(Bytes& bytes, std::mt19937& random) {
  for (auto hits = 1 + random() % 3; hits > 0; hits--) {
    bytes[random() % bytes.size()] = random() % 2 == 0 ? 0xFF : random();
  }
  bytes.resize(random() % 4 == 0 ? random() % bytes.size() : bytes.size());
}

TEST(Link, ABounceLosesNothingThroughASmallRing) {
  Script script;
  Engine engine(32768);
  Link link(engine, launcherOf(script), "Test", kPatient);
  Transport host(engine);
  host.offline = true;
  for (uint32_t frames = 1; frames < 20000; frames += 997) {
    host.run(frames);
  }
  link.save();
  EXPECT_EQ(script.goodFrames, host.position);
}

TEST(Link, RestoringAndSavingStartNoJava) {
  Script script;
  Engine engine(1024);
  {
    Link link(engine, launcherOf(script), "Test", kPatient);
    EXPECT_TRUE(link.restore(someState().encode()));
    EXPECT_TRUE(holdsSameWork(link.save(), someState().encode()));
  }
  EXPECT_EQ(script.starts, 0);
}

TEST(Link, JavaComesBackWithItsStateAfterDyingOrHanging) {
  for (const auto fault : {&Script::dieUpTo, &Script::hangUpTo}) {
    Script script;
    script.expectedDocument = someState().document;
    Engine engine(1024);
    Link link(engine, launcherOf(script), "Test", {1s, 60s, 20ms});
    link.restore(someState().encode());
    link.showWindow();
    ASSERT_TRUE(soon([&] { return script.restores >= 1; }));
    script.*fault = 1;
    EXPECT_TRUE(holdsSameWork(link.save(), someState().encode()));
    EXPECT_TRUE(soon([&] { return script.restores >= 2; }));
  }
}

TEST(Link, WithoutJavaTheHostStillBouncesPlaysAndSaves) {
  Engine engine(32768);
  Link link(
      engine, [] { return nullptr; }, "Test", kPatient);
  link.restore(someState().encode());
  Transport host(engine);
  host.offline = true;
  EXPECT_EQ(host.run(100000).back(), 100000);
  EXPECT_EQ(host.heard.size(), 2U);
  EXPECT_TRUE(holdsSameWork(link.save(), someState().encode()));
  EXPECT_NE(link.problem().find("Java was not found"), std::string::npos);
  EXPECT_EQ(engine.parameters.get(kStatus), kNoJava);
}

TEST(Link, AJavaThatKeepsDyingIsGivenUpUntilTheUserAsks) {
  Script script;
  script.dieUpTo = 4;
  Engine engine(1024);
  Link link(engine, launcherOf(script), "Test", kPatient);
  link.showWindow();
  ASSERT_TRUE(soon([&] { return engine.javaGivenUp.load(); }));
  EXPECT_EQ(script.starts, 4);
  link.showWindow();
  EXPECT_TRUE(soon([&] { return link.problem().empty(); }));
}

TEST(Link, JavaHearsOfOtherTracksOfEachSaveAndOfTheEnd) {
  Script script;
  putFrame(script.afterHello, Message::kCensus, {1, 0, 0, 0});
  Engine engine(1024);
  Engine otherEngine(1024);
  Link other(otherEngine, nullptr, "Test", kPatient);
  other.restore(SavedState{{}, {}, {7}}.encode());
  {
    Link link(engine, launcherOf(script), "Test", kPatient);
    link.restore(someState().encode());
    link.showWindow();
    ASSERT_TRUE(soon([&] {
      const std::lock_guard lock(script.mutex);
      return !script.aboutStorage.empty();
    }));
    link.save();
    link.save();
  }
  const std::vector<std::pair<Message, Bytes>> expected{
      {Message::kCensus, {7}}, {Message::kSaved, someState().document}, {Message::kFarewell, {}}};
  EXPECT_EQ(script.aboutStorage, expected);
}

TEST(Link, ThePanelKeepsJavasLinesUntilAnotherStateIsRestored) {
  Script script;
  Bytes lines;
  putBlob(lines, std::string("118 BPM in 3/4\nNo bar in doubt"));
  putFrame(script.afterHello, Message::kPanel, lines);
  Engine engine(1024);
  Link link(engine, launcherOf(script), "Test", kPatient);
  link.showWindow();
  ASSERT_TRUE(soon([&] { return link.briefing() == "118 BPM in 3/4\nNo bar in doubt"; }));
  link.restore(someState().encode());
  EXPECT_EQ(link.briefing(), "");
}

TEST(State, Version1Opens) {
  const Bytes fixture = readFile("test/state-v1.bin");
  Engine engine(1024);
  Link link(engine, nullptr, "Test", kPatient);
  ASSERT_TRUE(link.restore(fixture));
  EXPECT_EQ(engine.parameters.get(kCapture), 0U);
  EXPECT_EQ(engine.parameters.get(kStatus), kAligned);
  Transport host(engine);
  host.run(2 * 48000);
  EXPECT_GT(host.sounding(), 0);
  EXPECT_TRUE(holdsSameWork(link.save(), fixture));
}

TEST(Fuzz, ADamagedStateIsTakenWholeOrNotAtAll) {
  Engine engine(1024);
  Link link(engine, nullptr, "Test", kPatient);
  Transport host(engine);
  std::mt19937 random(2);
  link.restore(someState().encode());
  int refused = 0;
  for (int round = 0; round < 3000; round++) {
    Bytes bytes = someState().encode();
    damage(bytes, random);
    const Bytes before = link.save();
    if (!link.restore(bytes)) {
      refused++;
      ASSERT_EQ(link.save(), before);
    }
    engine.parameters.setByHost(kCapture, 0);
    host.position = 0;
    host.run(128);
  }
  EXPECT_GT(refused, 1000);
  EXPECT_LT(refused, 3000);
}

TEST(Fuzz, NothingThatJavaSaysSpoilsTheState) {
  Bytes state;
  put(state, uint32_t{0});
  putBlob(state, someState().sequences);
  putBlob(state, someState().document);
  Bytes scheduled;
  put(scheduled, ScheduledEvent{10, {kNoteOn, 60, 90}, {}});
  Bytes speech;
  putFrame(speech, Message::kState, state);
  putFrame(speech, Message::kParameter, {2, 0, 0, 0, 1, 0, 0, 0});
  putFrame(speech, Message::kLive, {1, 0, 0, 0});
  putFrame(speech, Message::kSchedule, scheduled);
  putFrame(speech, Message::kAudition, Bytes(8));
  putFrame(speech, Message::kAuditionStop, {});

  std::mt19937 random(3);
  Engine engine(1024);
  Transport host(engine);
  for (int round = 0; round < 300; round++) {
    Script script;
    script.leaveWhenSaid = true;
    script.afterHello = speech;
    damage(script.afterHello, random);
    Link link(engine, launcherOf(script), "Test", kPatient);
    link.showWindow();
    ASSERT_TRUE(soon([&] {
      host.run(16);
      return engine.javaGivenUp.load();
    }));
    const auto saved = SavedState::decode(link.save());
    ASSERT_TRUE(saved && parseSequences(saved->sequences)) << "in round " << round;
  }
}

}  // namespace
}  // namespace tactus
