#include "console.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <csignal>
#include <mutex>
#include <system_error>
#include <utility>

#include "io/output.hpp"
#include "io/text.hpp"

namespace duewin::cli {
namespace {

std::atomic<bool> interrupted = false;

/// If that fails, there is nowhere left to say so.
void to_standard_error(std::string_view text) {
  static std::mutex mutex;
  static bool failed = false;
  const std::lock_guard lock(mutex);
  try {
    if (!failed) write_all(STDERR_FILENO, text, "standard error", &interrupted);
  } catch (const std::system_error&) {
    failed = true;
  }
}

}  // namespace

void print(std::string_view text) {
  write_all(STDOUT_FILENO, text, "standard output", &interrupted);
}

void tell(std::string_view kind, std::string_view text) {
  to_standard_error(fmt::format("{}: {}\n", kind, printable(text)));
}

void tell(const Remarks& remarks) {
  for (const std::string& note : remarks.notes) tell("note", note);
  for (const std::string& warning : remarks.warnings) tell("warning", warning);
}

ProgressLine::ProgressLine(bool wanted) : active_(wanted && isatty(STDERR_FILENO) != 0) {}

void ProgressLine::show(std::string_view text) {
  const auto now = std::chrono::steady_clock::now();
  if (!active_ || now - last_ < std::chrono::milliseconds(90)) return;
  last_ = now;
  shown_ = true;
  // A line that wraps could not be rewritten.
  winsize size{};
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0)
    text = text.substr(0, size.ws_col - 1);
  to_standard_error(fmt::format("\r{}\x1b[K", text));
}

void ProgressLine::erase() {
  if (std::exchange(shown_, false)) to_standard_error("\r\x1b[K");
}

// The handler stays: wrappers such as timeout send a signal twice, which must not lose the result.
const std::atomic<bool>& catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) { interrupted = true; };
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
  return interrupted;
}

}  // namespace duewin::cli
