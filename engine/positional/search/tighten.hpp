// Raising a region's bounds with its two anchors, without solving anything.
//
// One blend is often enough. But it takes g along a chord, and at the last positions, where the
// weights fall to zero and the largest jobs sit, g bends sharply. So while that matters, the range
// of counts is halved: the middle count gets the blended prices, and only the last positions are
// priced anew for it.
#pragma once

#include <vector>

#include "positional/search/region.hpp"

namespace duewin {

struct Means {
  /// Save halvings by Blend::align() and Blend::bounds_with_tail(). The blends are then no proof.
  bool tails = false;
  bool halvings = true;
};

/// Also drops what is then closed. Returns the blends that it used, without their steps.
std::vector<Certificate::Blend> tighten(const Problem& problem, Region& region, double cutoff,
                                        Means means = {});

}  // namespace duewin
