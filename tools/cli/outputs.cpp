#include "outputs.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <new>
#include <system_error>

#include "console.hpp"
#include "io/files.hpp"
#include "io/output.hpp"

namespace duewin::cli {
namespace {

namespace fs = std::filesystem;

bool same_file(const std::string& a, const std::string& b) {
  std::error_code error;
  if (fs::exists(a, error)) return fs::is_regular_file(a, error) && fs::equivalent(a, b, error);
  return fs::weakly_canonical(fs::absolute(a, error), error) ==
         fs::weakly_canonical(fs::absolute(b, error), error);
}

using Paths = std::initializer_list<std::optional<std::string>>;

void check_paths(const Arguments& arguments, Paths more_inputs, Paths outputs) {
  std::vector<std::string> taken = arguments.files;
  if (!arguments.file.empty()) taken.push_back(arguments.file);
  if (arguments.load.positions) taken.push_back(*arguments.load.positions);
  if (arguments.load.calendar.file) taken.push_back(*arguments.load.calendar.file);
  for (const auto& input : more_inputs) {
    if (input) taken.push_back(*input);
  }
  const std::size_t inputs = taken.size();
  for (const auto& output : outputs) {
    if (!output || *output == "-") continue;
    check_writable(*output);
    for (std::size_t i = 0; i < taken.size(); ++i) {
      if (!same_file(*output, taken[i] == "-" ? "/dev/stdin" : taken[i])) continue;
      throw InputError(
          fmt::format("{}: this is also {} and would be overwritten; choose another name", *output,
                      i < inputs ? "an input file" : "another output file"));
    }
    if (!is_stream(*output)) taken.push_back(*output);
  }
}

}  // namespace

void check_outputs(const Arguments& arguments) {
  check_paths(arguments, {}, {arguments.output, arguments.report, arguments.certificate});
  // Only the new plan may replace the previous one.
  if (arguments.previous)
    check_paths(arguments, {arguments.previous}, {arguments.report, arguments.certificate});
}

void check_report_of_verify(const Arguments& arguments) {
  if (arguments.report == "-") throw InputError("--report needs the name of a file");
  if (arguments.json && is_standard_output(arguments.report))
    throw InputError("--json and --report cannot both go to standard output");
  check_paths(arguments, {arguments.result_file, arguments.certificate}, {arguments.report});
  check_report_name(arguments);
}

void check_report_name(const Arguments& arguments) {
  check_extension(arguments, arguments.report, {".html", ".htm"}, "an HTML page",
                  "<!DOCTYPE html>");
}

bool write_output(const std::optional<std::string>& path,
                  const std::function<std::string()>& contents) {
  try {
    if (path && *path != "-") write_file(*path, contents(), &catch_interrupts());
    return true;
  } catch (const std::system_error& error) {
    tell("error", error.what());
  } catch (const std::exception& error) {
    const bool is_memory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
    tell("error", fmt::format("{}: cannot write: {}", path.value_or(""),
                              is_memory ? "out of memory" : error.what()));
  }
  return false;
}

bool is_standard_output(const std::optional<std::string>& path) {
  return path && (*path == "-" || own_descriptor(*path) == STDOUT_FILENO);
}

void check_extension(const Arguments& arguments, const std::optional<std::string>& path,
                     std::initializer_list<std::string_view> fitting, std::string_view contents,
                     std::string_view opening) {
  const std::string kind = path && !is_stream(*path) ? extension(*path) : "";
  if (!path || kind.empty() || std::ranges::count(fitting, kind) > 0) return;
  std::string start(opening.size(), '\0');
  start.resize(std::ifstream(*path).read(start.data(), std::ssize(start)).gcount());
  if ((kind == ".json" || kind == ".csv" || kind == ".xlsx") && !start.empty() && start != opening)
    throw InputError(
        fmt::format("{}: this file would be overwritten with {}, which it does not hold now; "
                    "choose another name",
                    *path, contents));
  if (!arguments.quiet)
    tell("warning",
         fmt::format(
             "{}: the file will hold {}, whatever its name says; one that ends in {} would fit",
             *path, contents, *fitting.begin()));
}

}  // namespace duewin::cli
