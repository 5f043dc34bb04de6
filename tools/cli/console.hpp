// The terminal: output, messages, the progress line and Ctrl-C.
#pragma once

#include <atomic>
#include <chrono>
#include <string_view>

#include "read/sheet.hpp"

namespace duewin::cli {

/// To standard output. Throws std::system_error.
void print(std::string_view text);

/// "kind: text" on standard error, with no control characters.
void tell(std::string_view kind, std::string_view text);
void tell(const Remarks& remarks);

/// One line on standard error that is rewritten in place, if that is a terminal, and erased at the
/// end. A run of less than a tenth of a second shows none.
class ProgressLine {
 public:
  explicit ProgressLine(bool wanted);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { erase(); }

  bool active() const { return active_; }
  void show(std::string_view text);
  void erase();

 private:
  bool active_;
  bool shown_ = false;
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

/// From now on SIGINT and SIGTERM set this flag.
const std::atomic<bool>& catch_interrupts();

}  // namespace duewin::cli
