# Cross-builds the shell, the launcher and the test host with mingw-w64, into ../target/windows.
VERSION ?= $(shell sed -n 's:^  <version>\(.*\)</version>:\1:p' ../../pom.xml)
VST3_HEADERS ?= /usr/share/dpf/distrho/src
SHELL_SOURCE = ../../native-bridge/src
OUT = ../target/windows

COMPILE = x86_64-w64-mingw32-g++-posix -std=c++17 -O2 -Wall -Wextra -Wshadow -Werror \
	-DNOMINMAX -DWIN32_LEAN_AND_MEAN -D_WIN32_WINNT=0x0A00 -DTACTUS_VERSION='"$(VERSION)"' \
	-I$(SHELL_SOURCE) -isystem $(VST3_HEADERS)
SOURCES = $(filter-out %/platform_linux.cpp,$(wildcard $(SHELL_SOURCE)/*.cpp))
HEADERS = $(wildcard $(SHELL_SOURCE)/*.h)

.PHONY: all host
all: $(OUT)/Tactus.vst3 $(OUT)/tactus.exe
host: $(OUT)/windows_host.exe

$(OUT)/Tactus.vst3: $(SOURCES:$(SHELL_SOURCE)/%.cpp=$(OUT)/%.o)
	$(COMPILE) -shared -static -s -o $@ $^ -lgdi32

$(OUT)/%.o: $(SHELL_SOURCE)/%.cpp $(HEADERS) | $(OUT)
	$(COMPILE) -c $< -o $@

$(OUT)/tactus.exe: launcher.cpp | $(OUT)
	$(COMPILE) -municode -static -s -o $@ $<

$(OUT)/windows_host.exe: ../test/windows_host.cpp $(HEADERS) | $(OUT)
	$(COMPILE) -municode -static -s -o $@ $<

$(OUT):
	mkdir -p $@
