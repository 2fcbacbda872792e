#include <gtest/gtest.h>

#include <random>
#include <thread>

#include "process_call.h"
#include "support.h"

namespace tactus {
namespace {

constexpr int64_t kRate = 48000;

/// A note each 100 ms that lasts 250 ms, with the pedal down from the start.
std::unique_ptr<Sequences> overlappingNotes() {
  Bytes bytes;
  putEvent(bytes, 0, {kController, 64, 127});
  for (int step = 0; step < 40; step++) {
    putEvent(bytes, 0.1 * step, {kNoteOn, static_cast<uint8_t>(40 + step), 90});
    if (step >= 2) {
      putEvent(bytes, 0.1 * step + 0.05, {kNoteOff, static_cast<uint8_t>(38 + step), 0});
    }
  }
  return parseSequences(bytes);
}

TEST(ProcessCall, KeepsTheHostsTempoOnlyWhileItIsValid) {
  Engine engine(1024);
  v3_process_context context{};
  context.state = V3_PROCESS_CTX_TEMPO_VALID;
  context.bpm = 92.5;
  v3_process_data data{};
  data.nframes = 64;
  data.ctx = &context;
  processCall(engine, data, false);
  EXPECT_EQ(engine.hostBpm.load(), 92.5);
  context.state = 0;
  processCall(engine, data, false);
  EXPECT_EQ(engine.hostBpm.load(), 0);
}

TEST(Ring, CarriesEveryByteInOrderBetweenTwoThreads) {
  constexpr uint32_t kCount = 50000;
  OneToOneRing ring(256);
  std::thread writer([&] {
    for (uint32_t i = 0; i < kCount; i++) {
      // Twelve bytes do not divide the capacity, so records wrap at every offset.
      const std::array<uint32_t, 3> record{i, ~i, i};
      while (!ring.push(record.data(), sizeof record)) {
        std::this_thread::yield();
      }
    }
  });
  uint32_t wrong = 0;
  for (uint32_t i = 0; i < kCount; i++) {
    std::array<uint32_t, 3> record{};
    while (ring.available() < sizeof record) {
      std::this_thread::yield();
    }
    ring.pop(record.data(), sizeof record);
    wrong += record != std::array<uint32_t, 3>{i, ~i, i} ? 1 : 0;
  }
  writer.join();
  EXPECT_EQ(wrong, 0U);
}

TEST(Engine, DropsInRealTimeWhenTheRingIsFullAndReportsTheGap) {
  Engine engine(1024);
  Transport host(engine);
  for (int block = 0; block < 5; block++) {
    EXPECT_EQ(host.run(100).back(), static_cast<float>(100 * (block + 1)));
  }
  engine.toJava.skipTo(engine.toJava.writePosition());
  host.run(100);
  FrameHeader frame{};
  AudioHeader audio{};
  engine.toJava.pop(&frame, sizeof frame);
  engine.toJava.pop(&audio, sizeof audio);
  EXPECT_EQ(audio.timelineFrame, 500);
  EXPECT_EQ(audio.droppedFrames, 300U);
}

TEST(Engine, CapturesNothingWhileStoppedBypassedOrSwitchedOff) {
  Engine engine(1024);
  Transport host(engine);
  host.playing = false;
  host.run(16);
  host.playing = true;
  engine.parameters.setByHost(kBypass, 1);
  host.run(16);
  engine.parameters.setByHost(kBypass, 0);
  engine.parameters.setByHost(kCapture, 0);
  host.run(16);
  EXPECT_EQ(engine.toJava.available(), 0U);
}

/// The timeline frame of each piece of audio that was sent.
std::vector<int64_t> capturedFrames(Engine& engine) {
  std::vector<int64_t> frames;
  while (engine.toJava.available() > 0) {
    FrameHeader frame{};
    AudioHeader audio{};
    engine.toJava.pop(&frame, sizeof frame);
    engine.toJava.pop(&audio, sizeof audio);
    engine.toJava.skipTo(engine.toJava.readPosition() + sizeof(float) * audio.frames);
    frames.push_back(audio.timelineFrame);
  }
  return frames;
}

TEST(Engine, CapturesOnwardsWhereThePositionStandsStill) {
  Engine engine(4096);
  Transport host(engine);
  for (const int64_t position : {100, 100, 100, 700, 716}) {
    host.position = position;
    host.run(16);
  }
  EXPECT_EQ(capturedFrames(engine), (std::vector<int64_t>{100, 116, 132, 700, 716}));
}

TEST(Engine, CapturesARenderInAHostThatNeverPlays) {
  Engine engine(4096);
  Transport host(engine);
  host.playing = false;
  host.run(16);
  EXPECT_TRUE(engine.lacksTransport);
  host.offline = true;
  host.run(16);
  host.run(16);
  engine.playing = false;  // as between two renders
  host.run(16);
  EXPECT_EQ(capturedFrames(engine), (std::vector<int64_t>{0, 16, 0}));
  host.playing = true;
  host.run(16);
  host.playing = false;
  host.run(16);
  EXPECT_EQ(capturedFrames(engine).size(), 1U);
  EXPECT_FALSE(engine.lacksTransport);
}

TEST(Engine, MixesAnAuditionInButNeverIntoABounce) {
  Engine engine(1024);
  Transport host(engine);
  const std::array<float, 2> audition{0.5F, 0.25F};
  engine.audition.push(audition.data(), sizeof audition);
  host.offline = true;
  EXPECT_EQ(host.run(1), std::vector<float>{1});
  host.offline = false;
  EXPECT_EQ(host.run(3), (std::vector<float>{2.5, 3.25, 4}));
}

TEST(MidiOutput, IsSampleAccurateAtAnyBlockSize) {
  for (const uint32_t frames : {7U, 64U, 4799U, 100000U}) {
    Engine engine(1024);
    engine.timelinePlayer.load(overlappingNotes());
    Transport host(engine);
    while (host.position < 4 * kRate) {
      host.run(frames);
    }
    int64_t notes = 0;
    for (const auto& event : host.heard) {
      if (kindOf(event.midi) == kNoteOn) {
        EXPECT_EQ(event.frame, notes++ * kRate / 10);
      }
    }
    EXPECT_EQ(notes, 40);
  }
}

TEST(MidiOutput, AJumpEndsTheNotesAndChasesThePedal) {
  Engine engine(1024);
  engine.timelinePlayer.load(overlappingNotes());
  Transport host(engine);
  host.run(kRate);
  EXPECT_GT(host.sounding(), 0);
  host.position = 2 * kRate + 1;
  host.run(16);
  EXPECT_EQ(host.sounding(), 0);
  EXPECT_EQ(host.heard.back().midi.data1, 64);
  EXPECT_EQ(host.heard.back().midi.data2, 127);
}

TEST(MidiOutput, NoNoteHangsThroughStopsJumpsNewResultsAndAFullEventList) {
  Engine engine(1024);
  std::atomic<bool> done{false};
  engine.timelinePlayer.load(overlappingNotes());
  std::thread link([&] {
    while (!done) {
      engine.timelinePlayer.load(overlappingNotes());
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
  });
  Transport host(engine);
  std::mt19937 random(1);
  for (int round = 0; round < 100; round++) {
    host.heard.clear();
    for (int block = 0; block < 10; block++) {
      host.playing = random() % 8 != 0;
      host.position = random() % 4 == 0 ? static_cast<int64_t>(random() % kRate) : host.position;
      host.room = random() % 4 == 0 ? 1 : SIZE_MAX;
      engine.parameters.setByHost(kBypass, random() % 8 == 0 ? 1 : 0);
      host.run(1 + random() % 6000);
    }
    host.playing = false;
    host.room = SIZE_MAX;
    host.run(1);
    EXPECT_EQ(host.sounding(), 0) << "in round " << round;
  }
  done = true;
  link.join();
}

TEST(MidiOutput, ScheduledEventsPlayInOrderOfTimeAndEndOnCancel) {
  Engine engine(1024);
  engine.live = true;
  Transport host(engine);
  engine.livePlayer.schedule({150, {kNoteOn, 62, 90}, {}});
  engine.livePlayer.schedule({120, {kNoteOn, 60, 90}, {}});
  host.run(100);
  host.run(100);
  ASSERT_EQ(host.heard.size(), 2U);
  EXPECT_EQ(host.heard[0].frame, 120);
  EXPECT_EQ(host.heard[1].frame, 150);
  engine.livePlayer.cancel();
  host.run(100);
  EXPECT_EQ(host.sounding(), 0);
}

}  // namespace
}  // namespace tactus
