#include <windows.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <utility>

#include "platform.h"

namespace tactus::platform {

const char* const kJavaProgram = "java.exe";
const char kPathSeparator = ';';
const char* const Panel::kParentType = "HWND";

namespace {

/// The longest path or variable that Windows allows, in characters.
constexpr DWORD kLongestText = 32768;
constexpr DWORD kPipeBytes = 256U << 10U;

/// Bytes that are not UTF-8 become replacement characters.
std::wstring wide(const std::string& utf8) {
  const auto size = static_cast<int>(utf8.size());
  std::wstring text(utf8.size(), 0);
  text.resize(MultiByteToWideChar(CP_UTF8, 0, utf8.data(), size, text.data(), size));
  return text;
}

std::string narrow(const std::wstring& text) {
  std::string utf8(3 * text.size(), 0);
  utf8.resize(WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()),
                                  utf8.data(), static_cast<int>(utf8.size()), nullptr, nullptr));
  return utf8;
}

HMODULE thisModule() {
  HMODULE module = nullptr;
  GetModuleHandleExW(
      GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
      reinterpret_cast<LPCWSTR>(&kPipeBytes), &module);
  return module;
}

struct CloseIt {
  void operator()(HANDLE handle) const { CloseHandle(handle); }
};
using Handle = std::unique_ptr<void, CloseIt>;

Handle owned(HANDLE handle) { return Handle(handle == INVALID_HANDLE_VALUE ? nullptr : handle); }

Handle openForChild(const std::wstring& name, DWORD access, DWORD creation) {
  SECURITY_ATTRIBUTES inherited{sizeof inherited, nullptr, TRUE};
  return owned(CreateFileW(name.c_str(), access,
                           FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, &inherited,
                           creation, FILE_ATTRIBUTE_NORMAL, nullptr));
}

/// Our end of a one-way pipe, with at most one transfer under way. An anonymous pipe cannot be
/// used without blocking, so this is a named one that allows a single local connection.
class Pipe {
 public:
  explicit Pipe(DWORD direction)
      : direction_(direction), event_(CreateEventW(nullptr, TRUE, FALSE, nullptr)) {
    static std::atomic<uint32_t> count{0};
    // The address tells apart two copies of the plugin in one host.
    name_ = L"\\\\.\\pipe\\tactus-" + std::to_wstring(GetCurrentProcessId()) + L"-" +
            std::to_wstring(reinterpret_cast<uintptr_t>(this)) + L"-" + std::to_wstring(count++);
    pipe_ = owned(CreateNamedPipeW(
        name_.c_str(), direction | FILE_FLAG_OVERLAPPED | FILE_FLAG_FIRST_PIPE_INSTANCE,
        PIPE_TYPE_BYTE | PIPE_REJECT_REMOTE_CLIENTS, 1, kPipeBytes, kPipeBytes, 0, nullptr));
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() { close(); }

  /// Null on failure.
  Handle openChildsEnd() const {
    const DWORD access = direction_ == PIPE_ACCESS_INBOUND ? GENERIC_WRITE | FILE_READ_ATTRIBUTES
                                                           : GENERIC_READ | FILE_WRITE_ATTRIBUTES;
    return pipe_ && event_ ? openForChild(name_, access, OPEN_EXISTING) : nullptr;
  }

  HANDLE event() const { return event_.get(); }
  bool broken() const { return !pipe_; }

  /// Whether a transfer is under way. One that has ended is taken in first.
  bool busy() {
    DWORD moved = 0;
    if (busy_ && GetOverlappedResult(pipe_.get(), &transfer_, &moved, FALSE) != 0) {
      busy_ = false;
      unread_ = direction_ == PIPE_ACCESS_INBOUND ? moved : 0;
      nextByte_ = 0;
    } else if (busy_ && GetLastError() != ERROR_IO_INCOMPLETE) {
      busy_ = false;
      close();
    }
    return busy_;
  }

  size_t write(const uint8_t* data, size_t size) {
    if (busy() || broken()) {
      return 0;
    }
    const auto count = static_cast<DWORD>(std::min(size, buffer_.size()));
    std::copy_n(data, count, buffer_.begin());
    started(WriteFile(pipe_.get(), buffer_.data(), count, nullptr, newTransfer()));
    return count;
  }

  size_t read(uint8_t* data, size_t size) {
    if (!busy() && !broken() && unread_ == 0) {
      started(ReadFile(pipe_.get(), buffer_.data(), kPipeBytes, nullptr, newTransfer()));
    }
    const size_t count = busy() ? 0 : std::min(size, unread_);
    std::copy_n(&buffer_[nextByte_], count, data);
    unread_ -= count;
    nextByte_ = unread_ == 0 ? 0 : nextByte_ + count;
    return count;
  }

  /// The system writes into this object until a cancelled transfer has really ended.
  void close() {
    if (std::exchange(busy_, false)) {
      DWORD moved = 0;
      CancelIoEx(pipe_.get(), &transfer_);
      GetOverlappedResult(pipe_.get(), &transfer_, &moved, TRUE);
    }
    pipe_.reset();
  }

 private:
  OVERLAPPED* newTransfer() {
    transfer_ = {};
    transfer_.hEvent = event_.get();
    return &transfer_;
  }

  void started(BOOL atOnce) {
    busy_ = atOnce != 0 || GetLastError() == ERROR_IO_PENDING;
    if (!busy_) {
      close();
    }
  }

  DWORD direction_;
  Handle event_;
  std::wstring name_;
  Handle pipe_;
  OVERLAPPED transfer_{};
  std::vector<uint8_t> buffer_ = std::vector<uint8_t>(kPipeBytes);
  bool busy_ = false;
  size_t nextByte_ = 0;
  size_t unread_ = 0;
};

/// Quotes every argument, which also keeps Java's launcher from expanding a class path's star.
std::wstring commandLine(const std::vector<std::string>& command) {
  std::wstring line;
  for (const std::string& argument : command) {
    line += line.empty() ? L"\"" : L" \"";
    size_t backslashes = 0;
    for (const wchar_t character : wide(argument)) {
      line.append(character == L'"' ? backslashes + 1 : 0, L'\\').push_back(character);
      backslashes = character == L'\\' ? backslashes + 1 : 0;
    }
    line.append(backslashes, L'\\').push_back(L'"');
  }
  return line;
}

class WindowsChild final : public Child {
 public:
  /// The child is put in a job, which ends it when our handle closes, even if the host crashes.
  bool start(const std::vector<std::string>& command) {
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    // A browser that the editor opens is the user's, and lives on.
    limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_SILENT_BREAKAWAY_OK;
    const Handle input = toChild_.openChildsEnd();
    const Handle output = fromChild_.openChildsEnd();
    Handle log = openForChild(logPath().wstring(), FILE_APPEND_DATA, OPEN_ALWAYS);
    if (!log) {
      log = openForChild(L"NUL", GENERIC_WRITE, OPEN_EXISTING);
    }
    return input && output && log && job_ &&
           SetInformationJobObject(job_.get(), JobObjectExtendedLimitInformation, &limits,
                                   sizeof limits) != 0 &&
           spawn(command, {input.get(), output.get(), log.get()});
  }

  std::optional<size_t> write(const uint8_t* data, size_t size) override {
    const size_t count = toChild_.write(data, size);
    return toChild_.broken() ? std::nullopt : std::optional(count);
  }

  std::optional<size_t> read(uint8_t* data, size_t size) override {
    if (closingInput_ && !toChild_.busy()) {
      toChild_.close();
    }
    const size_t count = fromChild_.read(data, size);
    return count == 0 && fromChild_.broken() ? std::nullopt : std::optional(count);
  }

  void wait(bool toWrite, std::chrono::milliseconds atMost) override {
    const std::array<HANDLE, 2> events{fromChild_.event(), toChild_.event()};
    if (fromChild_.busy() && (!toWrite || toChild_.busy())) {
      WaitForMultipleObjects(toWrite ? 2 : 1, events.data(), FALSE,
                             static_cast<DWORD>(atMost.count()));
    }
  }

  /// The last write may still be under way, so a later read closes the pipe.
  void closeInput() override { closingInput_ = true; }

 private:
  /// The child inherits these standard handles, and none of the host's.
  bool spawn(const std::vector<std::string>& command, std::array<HANDLE, 3> handles) {
    SIZE_T listBytes = 0;
    InitializeProcThreadAttributeList(nullptr, 1, 0, &listBytes);
    std::vector<uint8_t> list(listBytes);
    std::wstring line = commandLine(command);
    const std::wstring program = wide(command[0]);
    STARTUPINFOEXW startup{};
    startup.StartupInfo.cb = sizeof startup;
    startup.StartupInfo.dwFlags = STARTF_USESTDHANDLES;
    startup.StartupInfo.hStdInput = handles[0];
    startup.StartupInfo.hStdOutput = handles[1];
    startup.StartupInfo.hStdError = handles[2];
    startup.lpAttributeList = reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(list.data());
    if (InitializeProcThreadAttributeList(startup.lpAttributeList, 1, 0, &listBytes) == 0) {
      return false;
    }
    PROCESS_INFORMATION started{};
    const bool running =
        UpdateProcThreadAttribute(startup.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST,
                                  handles.data(), sizeof handles, nullptr, nullptr) != 0 &&
        CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE,
                       CREATE_NO_WINDOW | CREATE_SUSPENDED | EXTENDED_STARTUPINFO_PRESENT, nullptr,
                       nullptr, &startup.StartupInfo, &started) != 0;
    DeleteProcThreadAttributeList(startup.lpAttributeList);
    if (!running) {
      return false;
    }
    const Handle process(started.hProcess);
    const Handle thread(started.hThread);
    if (AssignProcessToJobObject(job_.get(), process.get()) == 0) {
      TerminateProcess(process.get(), EXIT_FAILURE);
      return false;
    }
    ResumeThread(thread.get());
    return true;
  }

  Pipe toChild_{PIPE_ACCESS_OUTBOUND};
  Pipe fromChild_{PIPE_ACCESS_INBOUND};
  Handle job_{CreateJobObjectW(nullptr, nullptr)};
  bool closingInput_ = false;
};

/// A window that nobody sees takes the timer's messages.
class WindowsTimer final : public Timer {
 public:
  WindowsTimer(std::chrono::milliseconds period, std::function<void()> tick)
      : tick_(std::move(tick)),
        window_(CreateWindowExW(0, L"STATIC", L"", 0, 0, 0, 0, 0, HWND_MESSAGE, nullptr,
                                thisModule(), nullptr)) {
    if (window_ != nullptr) {
      SetTimer(window_, reinterpret_cast<UINT_PTR>(this), static_cast<UINT>(period.count()), fire);
    }
  }
  WindowsTimer(const WindowsTimer&) = delete;
  WindowsTimer& operator=(const WindowsTimer&) = delete;

  ~WindowsTimer() override {
    if (window_ != nullptr) {
      KillTimer(window_, reinterpret_cast<UINT_PTR>(this));
      DestroyWindow(window_);
    }
  }

 private:
  static void CALLBACK fire(HWND /*window*/, UINT /*message*/, UINT_PTR id, DWORD /*time*/) {
    try {
      reinterpret_cast<WindowsTimer*>(id)->tick_();
    } catch (const std::exception&) {
      // Out of memory. An exception that reached the message loop would end the host.
    }
  }

  std::function<void()> tick_;
  HWND window_;
};

class WindowsPanel final : public Panel {
 public:
  WindowsPanel(HWND parent, float scale) : scale_(scale) {
    WNDCLASSW kind{};
    kind.lpfnWndProc = dispatch;
    kind.hInstance = thisModule();
    kind.hCursor = LoadCursor(nullptr, IDC_HAND);
    kind.lpszClassName = kClassName;
    RegisterClassW(&kind);  // fails harmlessly while another instance's panel is open
    window_ = CreateWindowExW(0, kClassName, L"", WS_CHILD | WS_VISIBLE, 0, 0, pixels(kWidth),
                              pixels(kHeight), parent, nullptr, thisModule(), nullptr);
    if (window_ != nullptr) {
      SetWindowLongPtrW(window_, GWLP_USERDATA, reinterpret_cast<LONG_PTR>(this));
      letEditorComeForward();
    }
  }
  WindowsPanel(const WindowsPanel&) = delete;
  WindowsPanel& operator=(const WindowsPanel&) = delete;

  /// A class that outlived the library would point at code that is gone.
  ~WindowsPanel() override {
    if (window_ != nullptr) {
      DestroyWindow(window_);
    }
    UnregisterClassW(kClassName, thisModule());
  }

  bool isOpen() const { return window_ != nullptr; }

  bool update(const std::string& text) override {
    if (window_ != nullptr && text != shown_) {
      shown_ = text;
      SetWindowTextW(window_, wide(text).c_str());  // for screen readers too
      InvalidateRect(window_, nullptr, FALSE);
    }
    return std::exchange(clicked_, false);
  }

 private:
  static constexpr const wchar_t* kClassName = L"TactusPanel";

  /// Windows lets only the process in front raise a window, unless that process allows it.
  static void letEditorComeForward() { AllowSetForegroundWindow(ASFW_ANY); }

  static COLORREF colourOf(uint32_t rgb) { return RGB(rgb >> 16U, rgb >> 8U, rgb); }

  static LRESULT CALLBACK dispatch(HWND window, UINT message, WPARAM first, LPARAM second) {
    auto* panel = reinterpret_cast<WindowsPanel*>(GetWindowLongPtrW(window, GWLP_USERDATA));
    try {
      if (panel != nullptr && panel->handle(message)) {
        return 0;
      }
    } catch (const std::exception&) {
      // Out of memory. An exception that reached the message loop would end the host.
    }
    return DefWindowProcW(window, message, first, second);
  }

  bool handle(UINT message) {
    switch (message) {
      case WM_PAINT:
        paint();
        return true;
      case WM_LBUTTONDOWN:
        letEditorComeForward();
        clicked_ = true;
        return true;
      case WM_NCDESTROY:  // also when the host destroys the parent first
        window_ = nullptr;
        return false;
      default:
        return false;
    }
  }

  void paint() const {
    constexpr int kTitleHeight = 22;
    const std::wstring text = wide(shown_);
    const size_t titleEnd = std::min(text.find(L'\n'), text.size());
    const std::wstring title = text.substr(0, titleEnd);
    const std::wstring body = text.substr(std::min(titleEnd + 1, text.size()));
    PAINTSTRUCT painting{};
    HDC canvas = BeginPaint(window_, &painting);
    SetDCBrushColor(canvas, colourOf(kBackgroundRgb));
    FillRect(canvas, &painting.rcPaint, static_cast<HBRUSH>(GetStockObject(DC_BRUSH)));
    SetBkMode(canvas, TRANSPARENT);
    SetTextColor(canvas, colourOf(kTextRgb));
    draw(canvas, title, kMargin - 4, 16, FW_BOLD);
    draw(canvas, body, kMargin - 4 + kTitleHeight, 12, FW_NORMAL);
    EndPaint(window_, &painting);
  }

  int pixels(int points) const { return scaled(points, scale_); }

  void draw(HDC canvas, const std::wstring& text, int top, int points, int weight) const {
    HFONT font = CreateFontW(-pixels(points), 0, 0, 0, weight, FALSE, FALSE, FALSE, DEFAULT_CHARSET,
                             0, 0, CLEARTYPE_QUALITY, FF_SWISS, L"Segoe UI");
    HGDIOBJ before = SelectObject(canvas, font);
    RECT area{pixels(kMargin), pixels(top), pixels(kWidth - kMargin), pixels(kHeight)};
    DrawTextW(canvas, text.c_str(), -1, &area, DT_NOPREFIX | DT_WORDBREAK);
    SelectObject(canvas, before);
    DeleteObject(font);
  }

  float scale_;
  HWND window_ = nullptr;
  std::string shown_;
  bool clicked_ = false;
};

}  // namespace

std::filesystem::path modulePath() {
  std::wstring path(kLongestText, 0);
  path.resize(GetModuleFileNameW(thisModule(), path.data(), kLongestText));
  return path;
}

std::string environment(const char* name) {
  std::wstring value(kLongestText, 0);
  value.resize(GetEnvironmentVariableW(wide(name).c_str(), value.data(), kLongestText));
  return narrow(value);
}

std::filesystem::path logPath() {
  const std::string chosen = environment("TACTUS_DATA");
  return wide((chosen.empty() ? environment("LOCALAPPDATA") + "\\Tactus" : chosen) +
              "\\plugin.log");
}

std::unique_ptr<Child> Child::start(const std::vector<std::string>& command) {
  auto child = std::make_unique<WindowsChild>();
  return child->start(command) ? std::move(child) : nullptr;
}

std::unique_ptr<Timer> Timer::start(std::chrono::milliseconds period,
                                    const std::function<void()>& tick) {
  return std::make_unique<WindowsTimer>(period, tick);
}

std::unique_ptr<Panel> Panel::open(void* parent, float scale) {
  auto panel = std::make_unique<WindowsPanel>(static_cast<HWND>(parent), scale);
  return panel->isOpen() ? std::move(panel) : nullptr;
}

}  // namespace tactus::platform
