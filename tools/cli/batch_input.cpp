#include "batch_input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "io/text.hpp"
#include "read/instance_json.hpp"
#include "read/json_document.hpp"

namespace duewin::cli {
namespace {

bool has_name_of_lines(const std::string& path) {
  return extension(path) == ".jsonl" || extension(path) == ".ndjson";
}

bool is_pipe(const std::string& path) {
  std::error_code ignored;
  return path == "-" || std::filesystem::is_other(path, ignored);
}

/// Hidden files are left out, and so are the lock files of Excel.
bool has_name_of_instances(const std::filesystem::path& path) {
  constexpr std::array<std::string_view, 4> kKinds{".json", ".csv", ".tsv", ".xlsx"};
  const std::string name = path.filename();
  return !name.starts_with('.') && !name.starts_with("~$") &&
         (has_name_of_lines(name) || std::ranges::count(kKinds, extension(name)) > 0);
}

std::vector<std::string> files_in(const std::string& folder, const Arguments& arguments) {
  const std::array others{arguments.output, arguments.load.positions, arguments.load.calendar.file};
  std::vector<std::string> files;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    std::error_code ignored;
    const auto is_entry = [&](const std::optional<std::string>& other) {
      return other && std::filesystem::equivalent(*other, entry, ignored);
    };
    if (has_name_of_instances(entry) && !entry.is_directory(ignored) &&
        std::ranges::none_of(others, is_entry))
      files.push_back(entry.path());
  }
  if (error)
    throw InputError(fmt::format("{}: cannot read: {}", printable(folder), error.message()));
  if (files.empty())
    throw InputError(printable(folder) +
                     ": the folder has no .json, .jsonl, .ndjson, .csv, .tsv or .xlsx file");
  std::ranges::sort(files);
  return files;
}

bool is_whole_object(const std::string& line) {
  try {
    const Text text = decode(line, kMaxInstanceBytes);
    return trimmed(text.utf8).starts_with('{') && Json::accept(text.utf8);
  } catch (const InputError&) {
    return false;
  }
}

/// Reads the first lines into `lines`. They are JSON Lines if the first is a whole object. If it is
/// not, it is a bad line where only whole objects follow, as they cannot in one JSON document.
bool begins_as_lines(LineReader& reader, std::vector<LineReader::Line>& lines) {
  while (lines.size() < 3) {
    std::optional<LineReader::Line> line = reader.next();
    if (!line) break;
    const bool is_object = is_whole_object(lines.emplace_back(std::move(*line)).bytes);
    if (is_object == (lines.size() == 1)) return is_object;
  }
  return lines.size() > 1;
}

}  // namespace

std::vector<std::string> batch_files(const Arguments& arguments) {
  std::vector<std::string> files;
  for (const std::string& path : arguments.files) {
    std::error_code ignored;
    if (path != "-" && std::filesystem::is_directory(path, ignored)) {
      std::ranges::move(files_in(path, arguments), std::back_inserter(files));
    } else {
      files.push_back(path);
    }
  }
  return files;
}

std::string place_of(const BatchItem& item, const std::string& path) {
  return display_name(path) + (item.line > 0 ? fmt::format(": line {}", item.line) : "");
}

Instance load_item(const BatchItem& item, const std::string& path, const LoadOptions& options,
                   Remarks& remarks) {
  if (!item.fault.empty()) throw InputError(place_of(item, path) + ": " + item.fault);
  if (!item.bytes) return load_instance(path, options, remarks);
  if (item.line == 0) return load_bytes(path, *item.bytes, options, remarks);
  try {
    Instance instance = instance_from_json(*item.bytes, options.calendar);
    complete_instance(instance, options, remarks);
    validate(instance);
    return instance;
  } catch (const InputError& error) {
    // To the parser, every line is the first.
    constexpr std::string_view kFirst = "line 1";
    const std::string cause = error.what();
    throw InputError(place_of(item, path) +
                     (cause.starts_with("line 1,") || cause.starts_with("line 1:")
                          ? cause.substr(kFirst.size())
                          : ": " + cause));
  }
}

void BatchInput::add(std::size_t line, std::optional<std::string> bytes, std::string fault) {
  ready_.push_back({turns_++, file_, line, std::move(bytes), std::move(fault)});
}

void BatchInput::add(LineReader::Line line) {
  add(line.number, std::move(line.bytes),
      line.is_too_long ? fmt::format("a line must be at most {} MiB long", kMaxInstanceBytes >> 20U)
                       : "");
}

void BatchInput::close_file() {
  reader_.reset();
  ++file_;
}

void BatchInput::open_file() {
  const std::string& path = files_[file_];
  if (!has_name_of_lines(path) && !is_pipe(path)) {
    add(0, {});
    return close_file();
  }
  LineReader& reader = reader_.emplace(path, kMaxInstanceBytes, stop_);
  std::vector<LineReader::Line> lines;
  if (!has_name_of_lines(path) && !begins_as_lines(reader, lines)) {
    add(0, reader.whole());
    return close_file();
  }
  reader.forget();
  if (lines.empty()) {
    std::optional<LineReader::Line> first = reader.next();
    if (!first) throw InputError("the file is empty");
    lines.push_back(std::move(*first));
  }
  for (LineReader::Line& line : lines) add(std::move(line));
}

void BatchInput::read_on() {
  try {
    if (!reader_) return open_file();
    std::optional<LineReader::Line> line = reader_->next();
    line ? add(std::move(*line)) : close_file();
  } catch (const InputError& error) {
    add(0, {}, error.what());
    close_file();
  }
}

std::optional<BatchItem> BatchInput::next() {
  while (ready_.empty() && !is_at_end()) read_on();
  if (ready_.empty()) return {};
  BatchItem item = std::move(ready_.front());
  ready_.pop_front();
  return item;
}

std::size_t BatchInput::count_up_to(std::size_t most) {
  while (ready_.size() < most && !is_at_end() && (ready_.empty() || !is_pipe(files_[file_])))
    read_on();
  return is_at_end() ? std::min(most, ready_.size()) : most;
}

std::optional<std::size_t> BatchInput::size() const {
  const bool may_have_lines = std::ranges::any_of(
      files_, [](const std::string& path) { return has_name_of_lines(path) || is_pipe(path); });
  return may_have_lines ? std::nullopt : std::optional(files_.size());
}

}  // namespace duewin::cli
