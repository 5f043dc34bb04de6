#include "outputs.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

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

}  // namespace

void check_outputs(const Arguments& arguments) {
  std::vector<std::string> taken = arguments.files;
  if (!arguments.file.empty()) taken.push_back(arguments.file);
  if (arguments.load.positions) taken.push_back(*arguments.load.positions);
  if (arguments.load.calendar.file) taken.push_back(*arguments.load.calendar.file);
  const std::size_t inputs = taken.size();
  for (const auto& output : {arguments.output, arguments.report, arguments.certificate}) {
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
