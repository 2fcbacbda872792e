# Builds the shell. Maven runs `make bundle`; ./check runs `make test lint`.
VERSION ?= $(shell sed -n 's:^  <version>\(.*\)</version>:\1:p' ../pom.xml)
VST3_HEADERS ?= /usr/share/dpf/distrho/src

FLAGS = -std=c++17 -Wall -Wextra -Wshadow -Werror -pthread -Isrc -isystem $(VST3_HEADERS) \
	-isystem /usr/include/freetype2 -DTACTUS_VERSION='"$(VERSION)"'
LIBRARIES = -lX11 -lXft -ldl
PORTABLE = $(filter-out src/platform_%,$(wildcard src/*.cpp))
SOURCES = $(PORTABLE) src/platform_linux.cpp
HEADERS = $(wildcard src/*.h test/*.h)
MODULE = target/Tactus.vst3/Contents/$(shell uname -m)-linux/Tactus.so

.PHONY: bundle module test benchmark lint format
.SECONDARY:

# Maven copies the jars in afterwards; those of an earlier version must not stay beside them.
bundle:
	@rm -rf target/Tactus.vst3/Contents/Resources/lib
	@mkdir -p target && touch target/bundled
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
