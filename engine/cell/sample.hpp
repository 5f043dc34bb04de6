// A sample of the kinds, each of which stands for a group that costs about the same everywhere.
#pragma once

#include <cstddef>
#include <vector>

#include "cell/kinds.hpp"

namespace duewin {

/// About `size` groups of kinds that are alike in the given slots and in what outsourcing saves.
std::vector<Kinds::Group> group_kinds(const Kinds& kinds, const kernels::Slots& slots,
                                      std::size_t size);

}  // namespace duewin
