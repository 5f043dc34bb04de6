// Small instances whose numbers lie far apart.
#pragma once

#include <cstdint>

#include "duewin/instance.hpp"

namespace duewin::testing {

/// Any mix of features, and numbers from 1e-6 to 1e6. It is valid. Up to five jobs, about half have
/// caps or an agreed window.
Instance wide_instance(std::uint64_t seed, std::size_t most_jobs);

}  // namespace duewin::testing
