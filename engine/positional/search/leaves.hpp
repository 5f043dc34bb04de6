// Where windows nearly tie, a count's box must be split, and each part needs prices of its own. The
// counts next to it need about the same parts, whose prices differ in about the same way.
#pragma once

#include <memory>
#include <vector>

#include "positional/cell/count_solver.hpp"
#include "positional/search/incumbent.hpp"

namespace duewin {

/// Windows that the search of one count kept together, and their last anchor.
struct Leaf {
  Box windows;
  std::shared_ptr<const Anchor> anchor;
};

/// Together they hold all windows. The first holds the best one.
using Leaves = std::vector<Leaf>;

/// The bounded search for the count of a solution, which it starts from. `leaves` are those of a
/// count nearby, or none; they are replaced by this count's.
Incumbent search_from(const Problem& problem, CountSolution start, Leaves& leaves);

}  // namespace duewin
