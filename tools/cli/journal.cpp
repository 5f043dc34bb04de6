#include "journal.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <system_error>
#include <tuple>

#include "batch_record.hpp"
#include "console.hpp"
#include "io/output.hpp"
#include "outputs.hpp"

namespace duewin::cli {
namespace {

constexpr std::chrono::seconds kLongestWait{1};
constexpr std::size_t kMostHeldBytes = std::size_t{32} << 20U;

[[noreturn]] void fail_on(const std::string& path, const char* action) {
  throw std::system_error(errno, std::generic_category(),
                          fmt::format("{}: cannot {}", path, action));
}

/// Without the lists and objects in it, which are most of a record and of no use for resuming.
nlohmann::json record_head(const std::string& record) {
  const auto is_kept = [](int depth, nlohmann::json::parse_event_t event, const auto& /*value*/) {
    return depth == 0 || (depth == 1 && event != nlohmann::json::parse_event_t::array_start &&
                          event != nlohmann::json::parse_event_t::object_start);
  };
  return nlohmann::json::parse(record, is_kept, false);
}

}  // namespace

Journal::Journal(const Arguments& arguments) : arguments_(arguments) {
  if (!arguments.output || is_standard_output(arguments.output)) return;
  const std::string& path = path_.emplace(*arguments.output);
  if (std::filesystem::exists(path)) {
    if (!std::filesystem::is_regular_file(path) || is_stream(path))
      throw InputError(path + ": a batch's output must be a regular file");
    if (!arguments.resume && !std::filesystem::is_empty(path)) {
      throw InputError(path +
                       ": the file exists; pass --resume to go on with it, or choose another name");
    }
    read_earlier_run(path);
  }
  file_.number = open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  if (file_.number < 0) fail_on(path, "write");
  // The last record may have been cut off, or lack only its line end.
  if (std::filesystem::file_size(path) < file_size_) write_all(file_.number, "\n", path);
  if (ftruncate(file_.number, static_cast<off_t>(file_size_)) != 0) fail_on(path, "write");
}

void Journal::read_earlier_run(const std::string& path) {
  std::multimap<std::string, std::size_t> files;
  for (const std::string& file : arguments_.files) files.emplace(json_text(file), files.size());
  std::ifstream text(path, std::ios::binary);
  if (!text) fail_on(path, "read");
  std::string line;
  for (std::size_t number = 1; std::getline(text, line); ++number) {
    const bool ours =
        line.starts_with(kRecordOpening) || (text.eof() && kRecordOpening.starts_with(line));
    const nlohmann::json entry = ours ? record_head(line) : nlohmann::json();
    if (ours && text.eof() && entry.is_discarded()) break;  // cut off by a kill
    if (!entry.is_object() || !entry["file"].is_string() ||
        !entry.value("key", nlohmann::json("")).is_string() ||
        !entry.value("line", nlohmann::json(0U)).is_number_unsigned()) {
      throw InputError(fmt::format("{}: line {}: this is not the output of a batch", path, number));
    }
    const std::string file = json_text(entry["file"]);
    const auto [first, last] = files.equal_range(file);
    if (first == last) {
      throw InputError(
          fmt::format("{}: line {}: the result for {} would be lost, since it is not in this batch",
                      path, number, file));
    }
    std::string key = entry.value("key", "");
    const bool costs_only = key.ends_with(kCostsSuffix);
    if (costs_only) key.resize(key.size() - kCostsSuffix.size());
    for (auto same = first; same != last; ++same) {
      stored_[{same->second, entry.value("line", std::size_t{0})}] = {
          file_size_, line.size() + 1, std::hash<std::string>()(key), costs_only};
    }
    file_size_ += line.size() + 1;
  }
  if (text.bad()) fail_on(path, "read");
}

bool Journal::resume(const BatchItem& item, const std::string& key) {
  auto found = stored_.find({item.file, item.line});
  // One line from a pipe may have been recorded as a whole file.
  if (found == stored_.end() && item.line == 1) found = stored_.find({item.file, 0});
  if (found == stored_.end() || found->second.key != std::hash<std::string>()(key) ||
      (found->second.costs_only && !arguments_.costs_only))
    return false;
  found->second.key.reset();
  done_.insert(item.turn);
  return true;
}

void Journal::add(const BatchItem& item, std::string record, Clock::time_point begun) {
  held_bytes_ += record.size();
  held_[item.turn] = {{item.file, item.line}, std::move(record), begun};
  write_due();
}

bool Journal::write_due() {
  for (; done_.contains(turn_) || held_.contains(turn_); done_.erase(turn_++)) {
    if (held_.contains(turn_)) write_first();
  }
  if (!path_ || held_.empty()) return false;
  if (!is_full() && Clock::now() < held_.begin()->second.begun + kLongestWait) return true;
  while (!held_.empty()) write_first();
  return false;
}

bool Journal::is_full() const {
  return held_bytes_ > kMostHeldBytes;
}

void Journal::write_first() {
  const auto first = held_.extract(held_.begin());
  const Held& held = first.mapped();
  const std::string& record = held.record;
  held_bytes_ -= record.size();
  done_.insert(first.key());
  if (!path_) return print(record);
  try {
    write_all(file_.number, record, *path_);
  } catch (const std::system_error&) {
    // Part of a line, with a whole one after it, would make the file unfit for --resume.
    std::ignore = ftruncate(file_.number, static_cast<off_t>(file_size_));
    throw;
  }
  // A record of the file as a whole, such as that it was missing, gives way to those of its lines.
  if (held.place.second > 0) stored_.erase({held.place.first, 0});
  stored_[held.place] = {file_size_, record.size()};
  file_size_ += record.size();
}

void Journal::put_in_order(const std::string& path) const {
  write_pieces(path, [&](const auto& take) {
    std::ifstream text(path, std::ios::binary);
    std::string record;
    for (const auto& [place, stored] : stored_) {
      record.resize(stored.size);
      if (!text.seekg(static_cast<off_t>(stored.offset)).read(record.data(), std::ssize(record)))
        fail_on(path, "read");
      take(record);
    }
  });
}

std::size_t Journal::finish() {
  while (!held_.empty()) write_first();
  if (!path_) return 0;
  if (close(std::exchange(file_.number, -1)) != 0) fail_on(*path_, "write");
  std::size_t end = 0;
  std::size_t unclaimed = 0;
  bool in_order = true;
  for (const auto& [place, stored] : stored_) {
    in_order = in_order && stored.offset == end;
    end += stored.size;
    unclaimed += stored.key ? 1 : 0;
  }
  if (!in_order || end != file_size_) put_in_order(*path_);
  return unclaimed;
}

}  // namespace duewin::cli
