#include "console.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <utility>

#include "io/output.hpp"
#include "io/text.hpp"

namespace duewin::cli {
namespace {

std::atomic<bool> interrupted = false;

}  // namespace

void print(std::string_view text) {
  write_all(STDOUT_FILENO, text, "standard output");
}

void tell(std::string_view kind, std::string_view text) {
  std::fputs(fmt::format("{}: {}\n", kind, printable(text)).c_str(), stderr);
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
  std::fputs(fmt::format("\r{}\x1b[K", text).c_str(), stderr);
}

void ProgressLine::erase() {
  if (std::exchange(shown_, false)) std::fputs("\r\x1b[K", stderr);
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
