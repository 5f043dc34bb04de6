// What the command line says, and the commands that act on it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "duewin/solve.hpp"
#include "generate/generate.hpp"
#include "read/load.hpp"

namespace duewin::cli {

enum ExitStatus { kSuccess = 0, kRefuted = 1, kBadInput = 2, kNoPlan = 3, kInterrupted = 130 };

struct Arguments {
  std::string file;
  std::vector<std::string> files;  ///< of a batch
  std::string result_file;
  LoadOptions load;
  Options options;
  std::optional<std::string> output, report, certificate;
  std::optional<std::string> previous;  ///< the plan to stay close to
  bool json = false;
  bool quiet = false;
  bool verbose = false;
  bool resume = false;
  bool costs_only = false;

  // Of a generated instance.
  std::size_t jobs = 60;  ///< only bench has a default: few enough for the exhaustive method
  std::uint64_t seed = 1;
  std::string family{kFamilyNames[0]};
  WindowKind window = WindowKind::common;
  Processing processing = Processing::linear;

  std::optional<bool> compare;  ///< whether verify is to look for the best plan, if a flag says

  // Of bench.
  std::vector<std::size_t> thread_counts;
  std::optional<std::size_t> repeats;
  std::optional<double> exhaustive_limit;
  bool paper = false;
};

using Command = ExitStatus (*)(const Arguments&);

ExitStatus solve_command(const Arguments& arguments);
ExitStatus verify_command(const Arguments& arguments);
ExitStatus generate_command(const Arguments& arguments);
ExitStatus batch_command(const Arguments& arguments);
ExitStatus bench_command(const Arguments& arguments);

/// The instance that the flags of generate ask for.
std::string generated_json(const Arguments& arguments);

/// Null if there is nothing more to do, as after --help. Throws InputError.
Command parse_arguments(int argc, char** argv, Arguments& arguments);

}  // namespace duewin::cli
