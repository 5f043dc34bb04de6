// An anchor *tears* a region if a mixture of windows keeps the anchor's own count open, so that the
// box must be split in any case. The regions on both sides of it need the same split, and the same
// new anchors after it. So they are joined first, and that work is done once.
#pragma once

#include <vector>

#include "positional/search/region.hpp"

namespace duewin {

/// Marks the regions that are torn, and joins those that one anchor tears. All must be open.
void join_torn(const Problem& problem, std::vector<Region>& regions, double best);

}  // namespace duewin
