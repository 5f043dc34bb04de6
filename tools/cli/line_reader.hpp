// The lines of a file or a pipe, one at a time.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/files.hpp"

namespace duewin::cli {

/// A line ends with LF, CR LF or CR. Lines keep the file's encoding, which may be UTF-16. Throws
/// InputError, which does not name the file.
class LineReader {
 public:
  struct Line {
    std::size_t number = 0;    ///< from 1
    std::string bytes;         ///< without its end
    bool is_too_long = false;  ///< then it has no bytes
  };

  /// "-" is standard input. No line longer than `limit` bytes is held in memory.
  LineReader(const std::string& path, std::size_t limit, StopFlag stop);

  /// The next line that is not blank. It waits for no more input than that line.
  std::optional<Line> next();

  /// The whole file. The reader keeps what it has read for this until forget() is called.
  std::string whole();
  void forget() { keeps_ = false; }

 private:
  bool read_more();
  void find_encoding();
  std::size_t find_end(std::size_t from) const;
  std::optional<Line> next_of_any_kind();

  Descriptor file_;
  std::size_t limit_;
  StopFlag stop_;
  std::string buffer_;
  std::size_t start_ = 0;  ///< of the next line, in the buffer
  std::size_t lines_ = 0;
  std::string_view lf_, cr_, mark_;  ///< in the file's encoding; the last begins a text of it
  bool keeps_ = true;
  bool ended_ = false;
  bool after_cr_ = false;
};

}  // namespace duewin::cli
