// tactus.exe: starts the command line program with the Java runtime beside it.
#include <windows.h>

#include <cstdio>
#include <filesystem>
#include <string>

/// Has the C library expand takes\*.wav, which Windows shells leave to the program.
int _dowildcard = 1;

namespace {

constexpr DWORD kLongestText = 32768;
constexpr int kCannotStart = 2;

std::wstring variable(const wchar_t* name, const std::wstring& otherwise) {
  std::wstring value(kLongestText, 0);
  value.resize(GetEnvironmentVariableW(name, value.data(), kLongestText));
  return value.empty() ? otherwise : value;
}

std::filesystem::path homeFolder() {
  std::wstring path(kLongestText, 0);
  path.resize(GetModuleFileNameW(nullptr, path.data(), kLongestText));
  return std::filesystem::path(path).parent_path().parent_path();
}

/// Java gets Ctrl-C too, and needs the time to tidy up.
BOOL WINAPI leaveInterruptToJava(DWORD /*signal*/) { return TRUE; }

}  // namespace

int wmain(int count, wchar_t** arguments) {
  // Java's own launcher loses the characters that the system's code page lacks. Variables do not.
  for (int i = 1; i < count; i++) {
    SetEnvironmentVariableW((L"TACTUS_ARGUMENT_" + std::to_wstring(i)).c_str(), arguments[i]);
  }
  const std::wstring home = homeFolder();
  const std::wstring java = variable(L"TACTUS_JAVA", home + L"\\runtime\\bin\\java.exe");
  const std::wstring archive = home + L"\\lib\\classes.jsa";
  DWORD mode = 0;
  const bool terminal = GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode) != 0;
  std::wstring line = L"\"" + java + L"\" \"@" + home + L"\\lib\\java.options\"";
  if (GetFileAttributesW(archive.c_str()) != INVALID_FILE_ATTRIBUTES) {
    line += L" \"-XX:SharedArchiveFile=" + archive + L"\"";
  }
  line += L" \"-Dtactus.home=" + home + L"\" -Dtactus.arguments=" + std::to_wstring(count - 1) +
          (terminal ? L" -Dtactus.terminal=true" : L"") +
          L" -Dstderr.encoding=UTF-8 -Dsun.stderr.encoding=UTF-8 " +
          variable(L"TACTUS_OPTIONS", L"") + L" -cp \"" + home + L"\\lib\\*\" org.tactus.cli.Main";

  const UINT codePage = GetConsoleOutputCP();
  SetConsoleOutputCP(CP_UTF8);
  SetConsoleCtrlHandler(leaveInterruptToJava, TRUE);
  STARTUPINFOW startup{};
  startup.cb = sizeof startup;
  PROCESS_INFORMATION started{};
  DWORD status = kCannotStart;
  if (CreateProcessW(nullptr, line.data(), nullptr, nullptr, TRUE, 0, nullptr, nullptr, &startup,
                     &started) != 0) {
    WaitForSingleObject(started.hProcess, INFINITE);
    GetExitCodeProcess(started.hProcess, &status);
  } else {
    std::fputs("tactus: cannot start Java. Install Tactus again, or unset TACTUS_JAVA.\n", stderr);
  }
  SetConsoleOutputCP(codePage);
  return static_cast<int>(status);
}
