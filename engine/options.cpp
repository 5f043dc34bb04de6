#include "options.hpp"

#include <fmt/format.h>

#include "model/limits.hpp"

namespace duewin {

void check_ranges(const Options& options) {
  if (options.threads > kMaxThreads)
    throw InputError(fmt::format("threads must be at most {}", kMaxThreads));
  if (options.time_limit && !(*options.time_limit >= 0)) {
    throw InputError(fmt::format("time_limit must be at least 0, but is {}", *options.time_limit));
  }
  if (!(options.gap >= 0 && options.gap <= 1)) {
    throw InputError(fmt::format("gap must be from 0 to 1 (0.01 is 1%), but is {}", options.gap));
  }
}

}  // namespace duewin
