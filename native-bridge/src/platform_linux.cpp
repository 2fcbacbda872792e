#include <X11/Xft/Xft.h>
#include <X11/Xlib.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <sstream>
#include <string_view>

#include "platform.h"

namespace tactus::platform {

const char* const kJavaProgram = "java";
const char kPathSeparator = ':';
const char* const Panel::kParentType = "X11EmbedWindowID";

std::filesystem::path modulePath() {
  Dl_info info{};
  std::error_code ignored;
  return dladdr(&kPathSeparator, &info) != 0 ? std::filesystem::canonical(info.dli_fname, ignored)
                                             : std::filesystem::path();
}

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

std::filesystem::path logPath() {
  if (const std::string chosen = environment("TACTUS_DATA"); !chosen.empty()) {
    return chosen + "/plugin.log";
  }
  const std::string shared = environment("XDG_DATA_HOME");
  return (shared.empty() ? environment("HOME") + "/.local/share" : shared) + "/tactus/plugin.log";
}

namespace {

class LinuxChild final : public Child {
 public:
  LinuxChild(pid_t pid, int socket) : pid_(pid), socket_(socket) {}
  LinuxChild(const LinuxChild&) = delete;
  LinuxChild& operator=(const LinuxChild&) = delete;

  ~LinuxChild() override {
    // A host that reaps every child may have freed the id for another process.
    if (waitpid(pid_, nullptr, WNOHANG) == 0) {
      kill(pid_, SIGKILL);
      while (waitpid(pid_, nullptr, 0) < 0 && errno == EINTR) {
      }
    }
    close(socket_);
  }

  std::optional<size_t> write(const uint8_t* data, size_t size) override {
    return moved(send(socket_, data, size, MSG_DONTWAIT | MSG_NOSIGNAL));
  }

  std::optional<size_t> read(uint8_t* data, size_t size) override {
    const ssize_t count = recv(socket_, data, size, MSG_DONTWAIT);
    return count == 0 ? std::nullopt : moved(count);
  }

  void wait(bool toWrite, std::chrono::milliseconds atMost) override {
    pollfd request{socket_, static_cast<int16_t>(toWrite ? POLLIN | POLLOUT : POLLIN), 0};
    poll(&request, 1, static_cast<int>(atMost.count()));
  }

  void closeInput() override { shutdown(socket_, SHUT_WR); }

 private:
  static std::optional<size_t> moved(ssize_t count) {
    if (count >= 0) {
      return count;
    }
    return errno == EAGAIN || errno == EINTR ? std::optional<size_t>(0) : std::nullopt;
  }

  pid_t pid_;
  int socket_;
};

/// Hosts point these at libraries of their own, which break Java and its windows.
bool isHostsOwn(std::string_view entry) {
  const std::array<std::string_view, 6> prefixes{"LD_LIBRARY_PATH=", "LD_PRELOAD=", "GTK_", "GTK2_",
                                                 "FONTCONFIG_",      "LC_ALL="};
  return std::any_of(prefixes.begin(), prefixes.end(),
                     [&](std::string_view prefix) { return entry.rfind(prefix, 0) == 0; });
}

/// Runs between vfork and exec, on the host's memory: system calls only.
[[noreturn]] void becomeChild(char* const* arguments, char* const* variables, int socket, int log) {
  constexpr int kFirstInherited = 3;
  constexpr int kUsualDescriptorLimit = 4096;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  dup2(socket, STDIN_FILENO);
  dup2(socket, STDOUT_FILENO);
  dup2(log, STDERR_FILENO);
  if (syscall(SYS_close_range, kFirstInherited, ~0U, 0) != 0) {
    for (int descriptor = kFirstInherited; descriptor < kUsualDescriptorLimit; descriptor++) {
      close(descriptor);
    }
  }
  sigset_t none;
  sigemptyset(&none);
  pthread_sigmask(SIG_SETMASK, &none, nullptr);
  execve(arguments[0], arguments, variables);
  _exit(EXIT_FAILURE);
}

/// fork() would make the host's pages copy-on-write, and its audio thread fault on them.
/// posix_spawn() cannot ask for the child to die with its parent.
pid_t spawn(char* const* arguments, char* const* variables, int socket, int log) {
  const pid_t pid = vfork();  // NOLINT(clang-analyzer-security.insecureAPI.vfork)
  if (pid == 0) {
    becomeChild(arguments, variables, socket, log);  // NOLINT(clang-analyzer-unix.Vfork)
  }
  return pid;
}

class X11Panel final : public Panel {
 public:
  X11Panel(Display* display, Window parent, float scale) : display_(display), scale_(scale) {
    const int screen = DefaultScreen(display);
    Visual* visual = DefaultVisual(display, screen);
    XSetWindowAttributes attributes{};
    attributes.background_pixel = kBackgroundRgb;
    attributes.colormap = DefaultColormap(display, screen);
    attributes.event_mask = ButtonPressMask | StructureNotifyMask;
    window_ = XCreateWindow(display, parent, 0, 0, pixels(kWidth), pixels(kHeight), 0,
                            DefaultDepth(display, screen), InputOutput, visual,
                            CWBackPixel | CWBorderPixel | CWColormap | CWEventMask, &attributes);
    // Text is drawn on a pixmap that backs the window. Unlike the window, which goes when the host
    // destroys its parent, the pixmap is always there, and an X error would end the host.
    pixmap_ = XCreatePixmap(display, window_, pixels(kWidth), pixels(kHeight),
                            DefaultDepth(display, screen));
    draw_ = XftDrawCreate(display, pixmap_, visual, attributes.colormap);
    title_ = XftFontOpenName(display, screen,
                             ("sans:bold:pixelsize=" + std::to_string(pixels(16))).c_str());
    body_ =
        XftFontOpenName(display, screen, ("sans:pixelsize=" + std::to_string(pixels(12))).c_str());
    XMapWindow(display, window_);
    watchAncestors(parent);
    XSync(display, False);
  }
  X11Panel(const X11Panel&) = delete;
  X11Panel& operator=(const X11Panel&) = delete;

  ~X11Panel() override {
    XftDrawDestroy(draw_);
    XCloseDisplay(display_);  // frees the window, the pixmap and the fonts
  }

  bool update(const std::string& text) override {
    bool clicked = false;
    while (XPending(display_) > 0) {
      XEvent event;
      XNextEvent(display_, &event);
      clicked = clicked || event.type == ButtonPress;
      destroyed_ =
          destroyed_ || (event.type == DestroyNotify && event.xdestroywindow.window == window_);
      // Window managers hand a closed window back to the root, but keep a minimised one.
      if (event.type == ReparentNotify) {
        hidden_ = event.xreparent.parent == DefaultRootWindow(display_);
      }
    }
    if (!destroyed_ && text != shown_) {
      shown_ = text;
      paint();
    }
    return clicked;
  }

  bool hidden() const override { return hidden_; }

 private:
  int pixels(int points) const { return scaled(points, scale_); }

  void watchAncestors(Window window) {
    Window root = DefaultRootWindow(display_);
    while (window != root && window != None) {
      XSelectInput(display_, window, StructureNotifyMask);
      Window* children = nullptr;
      unsigned count = 0;
      if (XQueryTree(display_, window, &root, &window, &children, &count) == 0) {
        return;
      }
      XFree(children);
    }
  }

  static XftColor colourOf(uint32_t rgb) {
    const auto wide = [&](uint32_t shift) {
      return static_cast<uint16_t>(((rgb >> shift) & 0xFFU) * 0x101U);
    };
    return {rgb, {wide(16), wide(8), wide(0), 0xFFFF}};
  }

  void paint() {
    constexpr int kLineHeight = 19;
    const XftColor background = colourOf(kBackgroundRgb);
    const XftColor ink = colourOf(kTextRgb);
    XftDrawRect(draw_, &background, 0, 0, pixels(kWidth), pixels(kHeight));
    std::istringstream lines(shown_);
    XftFont* font = title_;
    int baseline = kMargin + kLineHeight / 2 + 4;
    for (std::string line; font != nullptr && std::getline(lines, line); font = body_) {
      XftDrawStringUtf8(draw_, &ink, font, pixels(kMargin), pixels(baseline),
                        reinterpret_cast<const FcChar8*>(line.data()),
                        static_cast<int>(line.size()));
      baseline += kLineHeight;
    }
    XSetWindowBackgroundPixmap(display_, window_, pixmap_);
    XClearWindow(display_, window_);
    XFlush(display_);
  }

  Display* display_;
  float scale_;
  Window window_;
  Pixmap pixmap_;
  XftDraw* draw_;
  XftFont* title_;
  XftFont* body_;
  std::string shown_;
  bool destroyed_ = false;
  bool hidden_ = false;
};

}  // namespace

std::unique_ptr<Child> Child::start(const std::vector<std::string>& command) {
  std::array<int, 2> sockets{};
  if (access(command[0].c_str(), X_OK) != 0 ||
      socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets.data()) != 0) {
    return nullptr;
  }
  std::vector<char*> arguments(command.size() + 1);
  std::transform(command.begin(), command.end(), arguments.begin(),
                 [](const std::string& argument) { return const_cast<char*>(argument.c_str()); });
  // Java takes the encoding of file names from the locale, and hosts often run under plain "C".
  std::string utf8 = "LC_ALL=C.UTF-8";
  std::vector<char*> variables{utf8.data()};
  for (char** entry = environ; *entry != nullptr; entry++) {
    if (!isHostsOwn(*entry)) {
      variables.push_back(*entry);
    }
  }
  variables.push_back(nullptr);

  const int log = open(logPath().c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
  const pid_t pid = spawn(arguments.data(), variables.data(), sockets[1], log);
  close(sockets[1]);
  if (log >= 0) {
    close(log);
  }
  if (pid < 0) {
    close(sockets[0]);
    return nullptr;
  }
  return std::make_unique<LinuxChild>(pid, sockets[0]);
}

std::unique_ptr<Timer> Timer::start(std::chrono::milliseconds /*period*/,
                                    const std::function<void()>& /*tick*/) {
  return nullptr;
}

std::unique_ptr<Panel> Panel::open(void* parent, float scale) {
  Display* display = XOpenDisplay(nullptr);
  return display != nullptr
             ? std::make_unique<X11Panel>(display, reinterpret_cast<Window>(parent), scale)
             : nullptr;
}

}  // namespace tactus::platform
