// The whole plugin, with its real Java and panel, in a host of other habits. It needs a screen.
#include <X11/Xlib.h>
// Names that the test framework has too.
#undef None
#undef Bool
#undef Status
#include <gtest/gtest.h>

#include <filesystem>

#include "other_host.h"
#include "platform.h"
#include "saved_state.h"

// Fontconfig keeps its tables until the process ends.
// NOLINTNEXTLINE(bugprone-reserved-identifier)
extern "C" const char* __lsan_default_suppressions() { return "leak:libfontconfig\nleak:libXft\n"; }

namespace tactus {
namespace {

constexpr int64_t kDemoRate = 16000;
constexpr v3_speaker_arrangement kStereo = 0x3;
constexpr v3_speaker_arrangement kFivePointOne = 0x3F;
constexpr int32_t kCentre = 2;

std::vector<float> demoTake(int64_t startFrame) {
  constexpr size_t kHeaderBytes = 44;
  const Bytes wav = readFile("../examples/take.wav");
  ByteReader in(wav);
  in.take(kHeaderBytes);
  std::vector<float> samples(startFrame);
  while (in.left() > 0) {
    samples.push_back(static_cast<float>(in.get<int16_t>()) / 32768);
  }
  return samples;
}

/// The command line of this process's child; empty if it has none.
std::string runningJava() {
  for (const auto& thread : std::filesystem::directory_iterator("/proc/self/task")) {
    if (std::string child; std::ifstream(thread.path() / "children") >> child) {
      const Bytes command = readFile(("/proc/" + child + "/cmdline").c_str());
      return std::string(command.begin(), command.end()) + " ";
    }
  }
  return "";
}

class WholePlugin : public testing::Test {
 protected:
  void SetUp() override {
    std::filesystem::remove_all(kData);
    setenv("TACTUS_DATA", kData, 1);
    setenv("TACTUS_IDLE_SECONDS", "1", 1);
    unsetenv("TACTUS_JAVA");
  }

  static size_t chunkFiles() {
    const std::filesystem::directory_iterator files(std::string(kData) + "/captures");
    return std::distance(begin(files), end(files));
  }

  /// Bounces the demo from 3 s into the timeline, and then calls the plugin no more.
  static void bounce(OtherHost& host, int32_t channel) {
    const std::vector<float> take = demoTake(3 * kDemoRate);
    ASSERT_TRUE(host.restore(readFile("test/state-v1.bin")));
    host.set(kCapture, 1);
    host.setUp(V3_OFFLINE);
    while (host.position < static_cast<int64_t>(take.size())) {
      ASSERT_TRUE(host.play(take, channel));
    }
  }

  static bool aligns(OtherHost& host) {
    return host.await([&] { return host.get(kCapture) == 0 && host.get(kStatus) == kAligned; });
  }

  static constexpr const char* kData = "target/data";
};

TEST_F(WholePlugin, ASurroundBounceIsAlignedAndMarkedUnsavedAndThenJavaGoes) {
  {
    OtherHost host(kDemoRate, kFivePointOne);
    ASSERT_TRUE(host.accepted);
    bounce(host, kCentre);
    host.stopProcessing();
    ASSERT_TRUE(host.await([] { return runningJava().find("-Xmx") != std::string::npos; }));
    ASSERT_TRUE(aligns(host));
    EXPECT_TRUE(host.await([&] { return host.dirtyCalls > 0; }));
    const Bytes saved = host.save();

    ASSERT_TRUE(host.await([] { return runningJava().empty(); }));
    EXPECT_EQ(host.save(), saved);
    EXPECT_EQ(host.get(kStatus), kAligned);
    host.setUp(V3_REALTIME);
    host.notes.clear();
    for (host.position = 0; host.position < 5 * kDemoRate;) {
      host.play({}, 0);
    }
    ASSERT_FALSE(host.notes.empty());
    EXPECT_NEAR(static_cast<double>(host.notes[0].frame) / kDemoRate, 3.8, 0.02);

    // Java comes back for more work, and leaves the saved audio as it is.
    host.set(kCapture, 1);
    host.play(demoTake(0), 0);
    // A save waits only so long, which a busy machine can spend on starting Java.
    EXPECT_TRUE(host.await([] { return chunkFiles() == 2; }));
    EXPECT_NE(host.save(), saved);
  }
  EXPECT_EQ(chunkFiles(), 2U);
}

TEST_F(WholePlugin, ABounceIsAlignedThoughTheHostJustFallsSilentAndHasNoTimer) {
  OtherHost host(kDemoRate, kStereo, "Ardour", false);
  bounce(host, 1);
  EXPECT_TRUE(aligns(host));
  EXPECT_GT(host.dirtyCalls, 0);
}

TEST_F(WholePlugin, ALoopUnderATempoMapPlaysItsFirstChordEachTimeAndNothingPastItsEnd) {
  constexpr int kPasses = 20;
  SavedState state{{{kCapture, 0}}, {}, {}};
  for (const auto& [seconds, pitch] : {std::pair{1.0, 60}, {1.5, 62}, {2.0, 64}}) {
    putEvent(state.sequences, seconds, {kNoteOn, static_cast<uint8_t>(pitch), 90});
    putEvent(state.sequences, seconds + 0.25, {kNoteOff, static_cast<uint8_t>(pitch), 0});
  }
  OtherHost host(48000, kStereo);
  ASSERT_TRUE(host.restore(state.encode()));
  host.loopStart = 48000;
  host.loopEnd = 96000;
  host.tempoChange = 60000;
  host.position = 70000;
  for (int block = 0; block < kPasses * 48000 / OtherHost::kBlockFrames; block++) {
    host.play({}, 0);
  }
  std::vector<int64_t> lateness;
  for (const OtherHost::Note& note : host.notes) {
    EXPECT_NE(note.pitch, 64);
    if (note.pitch == 60) {
      lateness.push_back(note.frame - host.loopStart);
    }
  }
  ASSERT_EQ(lateness.size(), size_t{kPasses});
  EXPECT_LT(lateness[0], OtherHost::kBlockFrames);
  EXPECT_LE(*std::max_element(lateness.begin() + 1, lateness.end()), 2);
}

TEST_F(WholePlugin, AStateOfANewerVersionIsSavedAgainAsItCame) {
  Bytes newer = readFile("test/state-v1.bin");
  newer[4] = 2;
  OtherHost host(kDemoRate, kStereo);
  ASSERT_TRUE(host.restore(newer));
  EXPECT_EQ(host.get(kStatus), kProblem);
  host.position = 2 * kDemoRate;
  host.play(demoTake(0), 0);
  EXPECT_EQ(host.save(), newer);
}

TEST_F(WholePlugin, ThePanelScalesAndMayOutliveItsParent) {
  setenv("TACTUS_JAVA", "/no/java", 1);
  Display* display = XOpenDisplay(nullptr);
  ASSERT_NE(display, nullptr);
  const Window parent =
      XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 999, 999, 0, 0, 0);
  XSync(display, 0);
  OtherHost host(48000, kStereo);
  v3_plugin_view** view = (*host.controller)->ctrl.create_view(host.controller, "editor");
  v3_cpp_obj(view)->set_frame(view, host.frame());
  ASSERT_EQ(v3_cpp_obj(view)->attached(view, reinterpret_cast<void*>(parent), "X11EmbedWindowID"),
            V3_OK);
  {
    HostObject<v3_plugin_view_content_scale> scale;
    scale.acquire(view, v3_plugin_view_content_scale_iid);
    ASSERT_TRUE(scale);
    scale->set_content_scale_factor(scale.self(), 2);
  }
  EXPECT_EQ(host.panelSize.right, 2 * platform::Panel::kWidth);
  Window unused = 0;
  Window* children = nullptr;
  unsigned count = 0;
  XQueryTree(display, parent, &unused, &unused, &children, &count);
  ASSERT_EQ(count, 1U);
  XWindowAttributes panel{};
  XGetWindowAttributes(display, children[0], &panel);
  XFree(children);
  EXPECT_EQ(panel.height, 2 * platform::Panel::kHeight);
  EXPECT_TRUE(host.await([&] { return host.get(kStatus) == kNoJava; }));

  XCloseDisplay(display);
  int turns = 0;
  host.await([&] { return ++turns > 5; });
  v3_cpp_obj(view)->removed(view);
  v3_cpp_obj_unref(view);
  EXPECT_EQ(host.timers.size(), 1U);
}

}  // namespace
}  // namespace tactus
