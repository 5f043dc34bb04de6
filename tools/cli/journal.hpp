// Where a batch's records go, and those that an earlier run left there.
#pragma once

#include <chrono>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "batch_input.hpp"

namespace duewin::cli {

/// A record is held back until those before it are in. For a file, no more than about a second's
/// work is held back, so that a batch that is killed loses little; the file is then put in order at
/// the end. Of a record that is written, only its place in the file stays in memory.
class Journal {
 public:
  using Clock = std::chrono::steady_clock;

  explicit Journal(const Arguments& arguments);

  /// Takes over the record of an earlier run, if there is one of this item with this key.
  bool resume(const BatchItem& item, const std::string& key);
  /// `begun` is when the work on the item began.
  void add(const BatchItem& item, std::string record, Clock::time_point begun);

  /// Writes the records whose turn it is, or that have waited long enough. True if others are
  /// waiting for that time to pass.
  bool write_due();
  /// So much is held back that no further item should be begun.
  bool is_full() const;
  /// Returns how many records of earlier runs no item of this one has claimed. They are kept.
  std::size_t finish();

 private:
  /// The index of a file, and a line of it or 0.
  using Place = std::pair<std::size_t, std::size_t>;

  struct Stored {
    std::size_t offset = 0;
    std::size_t size = 0;
    std::optional<std::size_t> key;  ///< its hash, until an item has claimed the record
    bool costs_only = false;
  };

  struct Held {
    Place place;
    std::string record;
    Clock::time_point begun;
  };

  void read_earlier_run(const std::string& path);
  void write_first();
  void put_in_order(const std::string& path) const;

  const Arguments& arguments_;
  std::optional<std::string> path_;
  Descriptor file_{-1};
  std::size_t file_size_ = 0;
  std::map<Place, Stored> stored_;
  std::map<std::size_t, Held> held_;  ///< by turn
  std::size_t held_bytes_ = 0;
  std::set<std::size_t> done_;  ///< the turns after `turn_` whose records are written
  std::size_t turn_ = 0;        ///< the first that is not in
};

}  // namespace duewin::cli
