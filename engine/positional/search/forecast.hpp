// Foreseeing which count between two anchors is the cheapest.
//
// The cost is a smooth function of the count but for two terms. One more position adds its tardy
// fee, and its β is paid on the whole tardy time. Where those weights are uneven, they put many
// dips in the cost, and a search that followed the smooth part would have to solve a count in each.
// Both terms are known, so the forecast adds them to a parabola through the anchors and the probe.
#pragma once

#include <cstddef>

#include "positional/search/region.hpp"

namespace duewin {

/// The probe and the candidates, of which there must be one, lie strictly between the anchors.
std::size_t likely_best_count(const PositionTable& positions, const Anchor& low, const Anchor& high,
                              const Probe& probe, Range candidates);

}  // namespace duewin
