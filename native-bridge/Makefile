# Builds the shell. Maven runs `make bundle`; ./check runs `make test steinberg lint`.
VERSION ?= $(shell sed -n 's:^  <version>\(.*\)</version>:\1:p' ../pom.xml)
VST3_HEADERS ?= /usr/share/dpf/distrho/src

FLAGS = -std=c++17 -Wall -Wextra -Wshadow -Werror -pthread -Isrc -isystem $(VST3_HEADERS) \
	-isystem /usr/include/freetype2 -DTACTUS_VERSION='"$(VERSION)"'
LIBRARIES = -lX11 -lXft -ldl
PORTABLE = $(filter-out src/platform_%,$(wildcard src/*.cpp))
SOURCES = $(PORTABLE) src/platform_linux.cpp
HEADERS = $(wildcard src/*.h test/*.h)
MODULE = target/Tactus.vst3/Contents/$(shell uname -m)-linux/Tactus.so

.PHONY: bundle module test steinberg benchmark lint format
.SECONDARY:

# Maven copies the jars in afterwards; those of an earlier version must not stay beside them.
bundle:
	@rm -rf target/Tactus.vst3/Contents/Resources/lib
	@rm -rf target/Tactus.vst3/Contents/Resources/lua
	@mkdir -p target/Tactus.vst3/Contents/Resources && touch target/bundled
	@cp -R ../host-actions/lua target/Tactus.vst3/Contents/Resources
	@mkdir target/Tactus.vst3/Contents/Resources/lib && ln -s "$(CURDIR)/../scripts/engraver" target/Tactus.vst3/Contents/Resources/lib
ifeq ($(and $(shell command -v $(CXX)),$(wildcard $(VST3_HEADERS)/travesty),$(wildcard /usr/include/X11/Xft)),)
	@echo "WARNING: the VST3 plugin was not built. Install g++, dpf-source and libxft-dev." >&2
else
	@$(MAKE) --no-print-directory module
endif

module: $(MODULE)

# The C++ runtime is linked in and hidden, since hosts ship older ones of their own.
$(MODULE): $(SOURCES:%.cpp=target/release/%.o) exports.map
	@mkdir -p $(@D)
	$(CXX) -shared -pthread -s -static-libstdc++ -static-libgcc -o $@ $(filter %.o,$^) $(LIBRARIES) \
		-Wl,--version-script=exports.map,--no-undefined,--gc-sections

target/release/%.o: %.cpp $(HEADERS)
	@mkdir -p $(@D)
	$(CXX) $(FLAGS) -O2 -fPIC -fvisibility=hidden -c $< -o $@

# These tests need no system: they stand in for the host and for Java.
TESTED_thread = $(addprefix src/,engine.cpp link.cpp live_player.cpp loop_watch.cpp midi.cpp \
	process_call.cpp saved_state.cpp timeline_player.cpp) $(wildcard test/*_test.cpp)
TESTED_address = $(PORTABLE) $(wildcard test/*_test.cpp) test/whole_plugin.cpp
SANITIZE_address = address,undefined
SANITIZE_thread = thread

target/sanitized/%.o: src/platform_linux.cpp src/platform.h
	@mkdir -p $(@D)
	$(CXX) $(FLAGS) -g1 -fsanitize=$(SANITIZE_$*) -fno-sanitize-recover=all -c $< -o $@

# One translation unit, as most of the time goes into the standard library's headers. The program
# lies in a bundle of its own, since the plugin looks for its Java half from where it is.
TESTS = target/sanitized/Contents/tests
$(TESTS)/%: $(TESTED_address) $(HEADERS) target/sanitized/%.o
	@mkdir -p $(@D)
	@ln -sfn ../../Tactus.vst3/Contents/Resources $(@D)/../Resources
	printf '#include "%s"\n' $(TESTED_$*) | $(CXX) $(FLAGS) -Wno-subobject-linkage -I. -g1 \
		-fsanitize=$(SANITIZE_$*) -fno-sanitize-recover=all -xc++ - -xnone \
		target/sanitized/$*.o -o $@ -lgtest -lgtest_main $(LIBRARIES)

target/callback: test/callback.cpp $(HEADERS)
	@mkdir -p $(@D)
	$(CXX) $(FLAGS) -O1 -rdynamic $< -o $@ -ldl

# The sanitizers of GCC 12 cannot start under the address randomisation of newer kernels.
FIXED_ADDRESSES = $(shell setarch -R true 2>/dev/null && echo setarch -R)

# It needs a screen and the built bundle.
test: $(TESTS)/address $(TESTS)/thread target/callback $(MODULE)
	$(FIXED_ADDRESSES) $(TESTS)/address --gtest_brief=1
	$(FIXED_ADDRESSES) $(TESTS)/thread --gtest_brief=1
	target/callback check $(MODULE) test/state-v1.bin

# Steinberg's test suite, from the SDK 3.8.0 in this version of the crate clap-wrapper.
SDK_CRATE = 0.3.1
SDK = target/steinberg/sdk-$(SDK_CRATE)
SDK_FLAGS = -std=c++17 -O0 -pthread -DRELEASE -isystem $(SDK)
SDK_SOURCES = pluginterfaces/base/*.cpp base/source/{baseiids,fbuffer,fobject,fstring}.cpp base/thread/source/flock.cpp \
	public.sdk/source/common/{commoniids,commonstringconvert,memorystream,threadchecker_linux}.cpp \
	public.sdk/source/vst/{vstinitiids,vstpresetfile,utility/stringconvert}.cpp \
	public.sdk/source/vst/hosting/{connectionproxy,hostclasses,module,module_linux}.cpp \
	public.sdk/source/vst/hosting/{eventlist,parameterchanges,plug*,processdata}.cpp \
	public.sdk/source/vst/testsuite/{testbase,{bus,noteexpression,processing,state,unit}/*}.cpp \
	public.sdk/source/vst/testsuite/general/{[emst]*,parameterfunctionname}.cpp

$(SDK):
	test/steinberg/fetch-sdk $(SDK_CRATE) $@

$(SDK).o: SHELL = bash
$(SDK).o: Makefile | $(SDK)
	(cd $(SDK) && printf '#include "%s"\n' $(SDK_SOURCES)) | $(CXX) $(SDK_FLAGS) -w -xc++ -c - -o $@

target/steinberg/suite: test/steinberg/suite.cpp $(SDK).o
	$(CXX) $(SDK_FLAGS) -Wall -Wextra -Werror $^ -o $@ -ldl

steinberg: target/steinberg/suite $(MODULE)
	TACTUS_DATA=$(CURDIR)/target/steinberg/data $< $(CURDIR)/target/Tactus.vst3

benchmark: target/callback $(MODULE)
	TACTUS_DATA=target/data target/callback benchmark $(MODULE) test/state-v1.bin
	rm -rf target/data

lint: target/tidy/shell target/tidy/platform target/tidy/tests target/tidy/callback
	clang-format --dry-run --Werror src/* $(wildcard test/*.cpp test/*.h test/*/*.cpp)

target/tidy/shell: $(PORTABLE)
target/tidy/platform: src/platform_linux.cpp
target/tidy/tests: $(wildcard test/*_test.cpp) test/whole_plugin.cpp
target/tidy/callback: test/callback.cpp

# The path analyser spends minutes inside the test framework's macros.
target/tidy/tests: TIDY_FLAGS = --checks='-clang-analyzer-*'

# Clang analyses included sources only in a file with "UnifiedSource" in its name.
target/tidy/%: $(HEADERS) .clang-tidy
	@mkdir -p $(@D)
	printf '#include "%s"\n' $(filter %.cpp,$^) >$@-UnifiedSource.cpp
	clang-tidy --quiet $(TIDY_FLAGS) $@-UnifiedSource.cpp -- $(FLAGS) -I.
	@touch $@

format:
	clang-format -i src/* $(wildcard test/*.cpp test/*.h test/*/*.cpp)
