// Where to cut a box in two. The cut follows one of its starts or one of its ends.
#pragma once

#include <array>

#include "positional/cell/count_solver.hpp"

namespace duewin {

/// Cuts between the windows that the anchor's prices could not fit at once. The box must have more
/// than one start or end.
std::array<Box, 2> parts_for(const Box& box, const Anchor& anchor);

/// What is left of `wider` after the cut that made `part` of `box`.
Box cut_alike(Box wider, const Box& box, const Box& part);

}  // namespace duewin
