// Runs the VST3 SDK's own test suite on a bundle: suite PATH/Tactus.vst3
// Like Steinberg's validator, it leaves out the tests of invalid and repeated state transitions.

#include <iostream>
#include <string>

#include "public.sdk/source/vst/hosting/hostclasses.h"
#include "public.sdk/source/vst/hosting/plugprovider.h"
#include "public.sdk/source/vst/testsuite/vsttestsuite.h"
#include "public.sdk/source/vst/utility/stringconvert.h"

namespace Steinberg {
DEF_CLASS_IID(ITest)
DEF_CLASS_IID(ITestResult)
}  // namespace Steinberg

namespace Steinberg::Vst {
namespace {

// What a test says, which is shown only if it fails.
struct Transcript : U::ImplementsNonDestroyable<U::Directly<ITestResult>> {
  void PLUGIN_API addErrorMessage(const tchar* line) override {
    hasError = true;
    addMessage(line);
  }
  void PLUGIN_API addMessage(const tchar* line) override {
    text += "  " + StringConvert::convert(line) + "\n";
  }

  std::string text;
  bool hasError = false;
};

struct Suite {
  template <typename... Tests, typename... Arguments>
  void run(Arguments... arguments) {
    (runOne(*owned(new Tests(provider, arguments...))), ...);
  }

  void runOne(TestBase& test) {
    Transcript transcript;
    const bool ran = test.setup() && test.run(&transcript);
    if (test.teardown() && ran && !transcript.hasError) {
      passed++;
    } else {
      failed++;
      std::cout << "Failed: " << test.getName() << "\n" << transcript.text;
    }
  }

  ITestPlugProvider* provider;
  int passed = 0;
  int failed = 0;
};

void runAll(Suite& suite) {
  suite.run<EditorClassesTest, ScanBussesTest, ScanParametersTest, MidiMappingTest, MidiLearnTest,
            UnitInfoTest, ProgramInfoTest, UnitStructureTest, TerminateInitializeTest,
            BusConsistencyTest, BusInvalidIndexTest, BusActivationTest,
            CheckAudioBusArrangementTest, SideChainArrangementTest, NoteExpressionTest,
            KeyswitchTest, ProcessContextRequirementsTest, ParameterFunctionNameTest>();
  for (const ProcessSampleSize size : {kSample32, kSample64}) {
    suite.run<ValidStateTransitionTest, SuspendResumeTest, ProcessTest, ProcessThreadTest,
              SilenceFlagsTest, SilenceProcessingTest, FlushParamTest, FlushParamTest2,
              FlushParamTest3, VariableBlockSizeTest, ProcessFormatTest, ProcessTailTest,
              ProcessInputOverwritingTest, BypassPersistenceTest>(size);
    for (const auto speakers : {SpeakerArr::kMono, SpeakerArr::kStereo, SpeakerArr::k51}) {
      suite.run<SpeakerArrangementTest>(size, speakers, speakers);
    }
    for (const bool sampleAccurate : {false, true}) {
      const int32 everySamples = 100;
      const int32 parameters = 1;
      suite.run<AutomationTest>(size, everySamples, parameters, sampleAccurate);
    }
  }
}

bool passes(const std::string& bundle) {
  std::string error;
  const auto module = VST3::Hosting::Module::create(bundle, error);
  if (!module) {
    std::cout << error << "\n";
    return false;
  }
  HostApplication host;
  PluginContextFactory::instance().setPluginContext(&host);
  TestingPluginContext::set(&host);
  PlugProvider provider(module->getFactory(), module->getFactory().classInfos().at(0), false);
  Suite suite{&provider};
  runAll(suite);
  std::cout << "Steinberg's tests: " << suite.passed << " passed, " << suite.failed << " failed\n";
  return suite.failed == 0;
}

}  // namespace
}  // namespace Steinberg::Vst

int main(int count, char** arguments) {
  return count == 2 && Steinberg::Vst::passes(arguments[1]) ? 0 : 1;
}
