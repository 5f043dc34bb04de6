// The cheapest window for jobs whose times are fixed, within the instance's limits on its start and
// its size.
//
// Between marks the cost is linear, so the best window has each edge at a mark or at a limit. A
// limit gives way to a mark that passes it through rounding, so that the job there pays no fee.
#pragma once

#include "model/timeline.hpp"

namespace duewin {

/// Among equally cheap agreed windows, the one that lets the machine start soonest.
Edges best_window(const Instance& instance, const Timeline& timeline);

/// What a window that is given as two numbers means: the cheapest window that they could be the
/// rounding of. That is any whose edges lie at marks or limits within a relative 1e-9 of them, plus
/// `doubt`. If none keeps the limits, the window is taken literally.
Edges meant_window(const Instance& instance, const Timeline& timeline, const Window& stated,
                   double doubt = 0);

Edges literal_window(const Timeline& timeline, const Window& stated);

}  // namespace duewin
