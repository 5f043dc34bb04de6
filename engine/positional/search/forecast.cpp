#include "positional/search/forecast.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace duewin {

std::size_t likely_best_count(const PositionTable& positions, const Anchor& low, const Anchor& high,
                              const Probe& probe, Range candidates) {
  const auto time_of = [](const Anchor& anchor) {
    return anchor.layout ? anchor.layout->tardy_time : 0;
  };
  const double time = (time_of(low) + time_of(high)) / 2;
  const Range sides{low.count, high.count};
  std::vector<double> added(width(sides));  // by count from the low anchor's
  for (std::size_t i = 1, r = low.count + 1; r <= high.count; ++i, ++r)
    added[i] = added[i - 1] + positions.tardy_fee[r] + time * positions.tardiness[r];
  const auto unbent = [&](std::size_t count) {
    return std::lerp(low.bound, high.bound - added.back(), share_of(count, sides)) +
           added[count - low.count];
  };
  const auto bow = [&](std::size_t count) {
    const double t = share_of(count, sides);
    return t * (1 - t);
  };
  const double bend = (unbent(probe.count) - probe.bound) / bow(probe.count);
  std::pair least(kernels::kInf, candidates.first);
  for (std::size_t count = candidates.first; count <= candidates.last; ++count)
    least = std::min(least, {unbent(count) - bend * bow(count), count});
  return least.second;
}

}  // namespace duewin
