// With --threads=N, the solves run on N real threads, however few cores there are.
#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>
#include <oneapi/tbb/global_control.h>

#include <optional>
#include <string>

#include "runtime/runtime.hpp"

int main(int argc, char** argv) {
  std::optional<tbb::global_control> limit;
  for (int i = 1; i < argc; ++i) {
    const std::string argument = argv[i];
    if (!argument.starts_with("--threads=")) continue;
    duewin::Runtime::test_threads = std::stoul(argument.substr(argument.find('=') + 1));
    limit.emplace(tbb::global_control::max_allowed_parallelism, duewin::Runtime::test_threads);
  }
  return doctest::Context(argc, argv).run();
}
