// The instances of a batch, in order: whole files, and the lines of JSON Lines.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "line_reader.hpp"

namespace duewin::cli {

/// The batch's files, with each folder replaced by the instances directly in it, by name. The
/// output and the files of settings are not among those.
std::vector<std::string> batch_files(const Arguments& arguments);

/// One instance, not yet parsed.
struct BatchItem {
  std::size_t turn = 0;              ///< its place in the batch, from 0
  std::size_t file = 0;              ///< its index among the files
  std::size_t line = 0;              ///< from 1; 0 for a whole file
  std::optional<std::string> bytes;  ///< absent if the file is still to be read
  std::string fault;                 ///< why it could not be read
};

/// The item's file and line, for messages.
std::string place_of(const BatchItem& item, const std::string& path);

/// Like load_instance(), for the item of the file `path`.
Instance load_item(const BatchItem& item, const std::string& path, const LoadOptions& options,
                   Remarks& remarks);

/// Only finds where each instance begins and ends, so that parsing is left to the threads.
class BatchInput {
 public:
  BatchInput(const std::vector<std::string>& files, StopFlag stop) : files_(files), stop_(stop) {}

  std::optional<BatchItem> next();

  /// The number of items, or `most` if there are more, or if only waiting for a pipe would tell.
  /// Call it before next().
  std::size_t count_up_to(std::size_t most);

  /// The number of items, where that is known before they are read.
  std::optional<std::size_t> size() const;

 private:
  bool is_at_end() const { return file_ == files_.size(); }
  void read_on();
  void open_file();
  void add(std::size_t line, std::optional<std::string> bytes, std::string fault = {});
  void add(LineReader::Line line);
  void close_file();

  const std::vector<std::string>& files_;
  StopFlag stop_;
  std::size_t file_ = 0;
  std::size_t turns_ = 0;
  std::optional<LineReader> reader_;
  std::deque<BatchItem> ready_;
};

}  // namespace duewin::cli
