// A batch's results: one JSON object per line.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "arguments.hpp"

namespace duewin::cli {

/// Standard output gets each line once those before it are in. A file gets each at once, so that a
/// batch that is killed keeps it, and is put in order at the end.
class Journal {
 public:
  explicit Journal(const Arguments& arguments);
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  ~Journal();

  /// Stands for everything that an instance's result depends on.
  static std::string key(const Instance& instance, const Options& options);

  /// Takes over the line of an earlier run, if there is one with this file and key.
  bool resume(std::size_t index, const std::string& key);
  void add(std::size_t index, const std::string& key, const Result& result);
  void add_error(std::size_t index, const std::string& message);
  void finish();

 private:
  void read_earlier_run(const std::string& path);
  void add_line(std::size_t index, const std::string& members);
  void append(const std::string& line, const std::string& path) const;
  void rewrite(const std::string& path) const;

  const std::vector<std::string>& files_;
  std::optional<std::string> path_;
  int descriptor_ = -1;
  std::vector<std::string> lines_;
  std::size_t printed_ = 0;
  /// By the file's name as JSON: the key and the line.
  std::map<std::string, std::pair<std::string, std::string>> earlier_;
};

}  // namespace duewin::cli
