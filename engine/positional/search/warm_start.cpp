#include "positional/search/warm_start.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace duewin {
namespace {

// Prices follow the weights. Those of the Tardy positions grow with the tardiness that a count
// adds, which may be far from even, and the others with the count itself.
double price_share(const Problem& problem, const Anchor& low, const Anchor& high,
                   std::size_t count) {
  const double t = share_of(count, {low.count, high.count});
  const std::vector<double>& sum = problem.positions.tardiness_sum;
  if (sum[high.count] == sum[low.count]) return t;
  const double s = (sum[count] - sum[low.count]) / (sum[high.count] - sum[low.count]);
  return std::lerp(s, t, share_of(high.cell.end, {0, high.count}));
}

}  // namespace

Anchor start_between(const Problem& problem, const Anchor& low, const Anchor& high,
                     std::size_t count) {
  for (const Anchor* same : {&low, &high}) {
    if (same->count == count) return {count, same->prices, same->curves, same->layout};
  }
  if (&low == &high) return {count, low.prices, {}, low.layout};
  assert(low.count < count && count < high.count);
  Anchor start =
      start_shifted(problem.kinds, low, low, high, price_share(problem, low, high, count));
  start.count = count;
  // The nearer anchor's order fits these prices better.
  if (high.layout && (!low.layout || high.count - count <= count - low.count + 1))
    start.layout = high.layout;
  return start;
}

Anchor start_shifted(const Kinds& kinds, const Anchor& base, const Anchor& from, const Anchor& to,
                     double share) {
  Anchor start{base.count, base.prices, {}, base.layout};
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    const double change = share * (to.prices[kind] - from.prices[kind]);
    start.prices[kind] = std::min(start.prices[kind] + change, kinds.charge[kind]);
  }
  return start;
}

}  // namespace duewin
