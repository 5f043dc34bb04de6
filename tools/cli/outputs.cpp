#include "outputs.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "io/files.hpp"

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
    taken.push_back(*output);
  }
}

}  // namespace duewin::cli
