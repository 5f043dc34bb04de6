// The one way to start a count from others that were solved: take an anchor's bins and order, and
// move its prices as those of two anchors differ.
#pragma once

#include "positional/cell/count_solver.hpp"

namespace duewin {

/// For a count from the low anchor's to the high one's. If the two are one anchor, for any count.
Anchor start_between(const Problem& problem, const Anchor& low, const Anchor& high,
                     std::size_t count);

/// For the count of `base`: its prices, plus `share` of the change from those of `from` to those of
/// `to`.
Anchor start_shifted(const Kinds& kinds, const Anchor& base, const Anchor& from, const Anchor& to,
                     double share = 1);

}  // namespace duewin
