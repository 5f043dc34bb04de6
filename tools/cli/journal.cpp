#include "journal.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <filesystem>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>
#include <system_error>
#include <tuple>

#include "console.hpp"
#include "duewin/io.hpp"
#include "io/files.hpp"
#include "io/output.hpp"
#include "model/fingerprint.hpp"
#include "outputs.hpp"

namespace duewin::cli {
namespace {

using nlohmann::json;

constexpr std::string_view kOpening = "{\"file\": ";

std::string json_text(const json& text) {
  return text.dump(-1, ' ', true, json::error_handler_t::replace);
}

}  // namespace

Journal::Journal(const Arguments& arguments) : files_(arguments.files), lines_(files_.size()) {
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
  rewrite(path);
  descriptor_ = open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  if (descriptor_ < 0)
    throw std::system_error(errno, std::generic_category(), path + ": cannot write");
}

Journal::~Journal() {
  if (descriptor_ >= 0) close(descriptor_);
}

void Journal::read_earlier_run(const std::string& path) {
  std::set<std::string> files;
  for (const std::string& file : files_) files.insert(json_text(file));
  std::istringstream text(
      parse_file(path, std::string::npos, [](std::string bytes) { return bytes; }));
  std::string line;
  for (std::size_t number = 1; std::getline(text, line); ++number) {
    const bool ours = line.starts_with(kOpening) || (text.eof() && kOpening.starts_with(line));
    const json entry = ours ? json::parse(line, nullptr, false) : json();
    if (ours && text.eof() && entry.is_discarded()) break;  // cut off by a kill
    if (!entry.is_object() || !entry["file"].is_string() ||
        !entry.value("key", json("")).is_string()) {
      throw InputError(fmt::format("{}: line {}: this is not the output of a batch", path, number));
    }
    const std::string file = json_text(entry["file"]);
    if (!files.contains(file)) {
      throw InputError(
          fmt::format("{}: line {}: the result for {} would be lost, since it is not in this batch",
                      path, number, file));
    }
    earlier_[file] = {entry.value("key", ""), line + '\n'};
  }
}

std::string Journal::key(const Instance& instance, const Options& options) {
  return digest(fmt::format("{} {} {} {}", to_json(instance), static_cast<int>(options.method),
                            options.gap, options.time_limit.value_or(-1)));
}

bool Journal::resume(std::size_t index, const std::string& key) {
  const auto found = earlier_.find(json_text(files_[index]));
  if (found == earlier_.end() || found->second.first != key) return false;
  lines_[index] = found->second.second;
  return true;
}

void Journal::add(std::size_t index, const std::string& key, const Result& result) {
  std::string members = fmt::format(R"("key": "{}",)", key);
  std::istringstream document(to_json(result));
  for (std::string line; std::getline(document, line);) {
    if (line.starts_with(' ')) members += line.substr(line.find_first_not_of(' ') - 1);
  }
  add_line(index, members);
}

void Journal::add_error(std::size_t index, const std::string& message) {
  add_line(index, "\"error\": " + json_text(message));
}

void Journal::add_line(std::size_t index, const std::string& members) {
  lines_[index] = fmt::format("{}{}, {}}}\n", kOpening, json_text(files_[index]), members);
  if (path_) return append(lines_[index], *path_);
  for (; printed_ < lines_.size() && !lines_[printed_].empty(); ++printed_)
    print(std::string(std::move(lines_[printed_])));
}

// Part of a line, with a whole one after it, would make the file unfit for --resume.
void Journal::append(const std::string& line, const std::string& path) const {
  const off_t size = lseek(descriptor_, 0, SEEK_END);
  try {
    write_all(descriptor_, line, path);
  } catch (const std::system_error&) {
    std::ignore = ftruncate(descriptor_, size);
    throw;
  }
}

// A file that this run has not reached keeps its earlier line.
void Journal::rewrite(const std::string& path) const {
  std::string text;
  for (std::size_t i = 0; i < lines_.size(); ++i) {
    const auto earlier = earlier_.find(json_text(files_[i]));
    text += lines_[i].empty() && earlier != earlier_.end() ? earlier->second.second : lines_[i];
  }
  write_file(path, text);
}

void Journal::finish() {
  if (path_) return rewrite(*path_);
  for (; printed_ < lines_.size(); ++printed_) print(lines_[printed_]);
}

}  // namespace duewin::cli
