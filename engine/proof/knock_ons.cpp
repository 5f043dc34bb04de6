#include "proof/knock_ons.hpp"

#include <algorithm>

#include "model/job.hpp"
#include "model/sum.hpp"

namespace duewin::proof {
namespace {

/// How far below and above the line between its values at the first and the last count a Tardy
/// weight can lie.
std::array<double, 2> tardy_strays(const Instance& instance, Range counts) {
  std::vector<double> added{0};
  Sum sum;
  for (std::size_t r = counts.first + 1; r <= counts.last; ++r)
    added.push_back((sum += weight_at(instance.positions.tardiness, r)).value());
  std::array<double, 2> strays{};
  for (std::size_t i = 1; i + 1 < added.size(); ++i) {
    const double line =
        added.back() * static_cast<double>(i) / static_cast<double>(added.size() - 1);
    strays = {std::max(strays[0], line - added[i]), std::max(strays[1], added[i] - line)};
  }
  return strays;
}

/// From the weights of the gaps, and the machine rate up to `count`. `rounding` is a factor that
/// counts it against the proof.
std::vector<double> knock_ons(const Instance& instance, const std::vector<double>& gaps,
                              std::size_t count, double rounding) {
  std::vector<double> all(gaps.size() - 1);
  const double x = instance.delivery_rate;
  Sum later;
  for (std::size_t r = all.size(); r-- > 1;) {
    const double knock_on = instance.deterioration * later.value();
    later += knock_on + (instance.window == WindowKind::common ? gaps[r] + x * gaps[r + 1]
                                                               : (1 + x) * gaps[r + 1]);
    if (r <= count) later += instance.machine_rate;
    all[r] = rounding * knock_on;
  }
  return all;
}

}  // namespace

// A knock-on rises with the weight of every later gap. So each gap is given the least, and then the
// greatest, weight of the states that it can have. Each state's weight lies between two lines in
// the count. The least of several lines lies above its chord, and the greatest below.
std::array<Line, 2> knock_on_limits(const Instance& instance, Range counts, Range starts,
                                    Range ends) {
  const auto [below, above] = tardy_strays(instance, counts);
  const std::array sides{counts.first, counts.last};
  const std::array later{later_tardiness(instance, counts.first, counts.last),
                         later_tardiness(instance, counts.last, counts.last)};
  std::array<Line, 2> limits;
  for (std::size_t side = 0; side < 2; ++side) {
    const double inside = static_cast<double>(sides[side]) * instance.weights.window_size;
    double early = static_cast<double>(sides[side]) * instance.weights.window_start;
    std::vector<double> least(counts.last + 2);
    std::vector<double> greatest(counts.last + 2);
    for (std::size_t gap = 1; gap <= counts.last; ++gap) {
      least[gap] = kInfinity;
      const auto allow = [&](double low, double high) {
        least[gap] = std::min(least[gap], low);
        greatest[gap] = std::max(greatest[gap], high);
      };
      const double tardy = later[side][gap - 1];
      if (gap <= starts.last) allow(early, early);
      if (!instance.due_date && gap > starts.first && gap <= ends.last) allow(inside, inside);
      if (gap > ends.first) allow(tardy - below, tardy + above);
      // No weight is negative, and not every count has the gaps beyond the first.
      if (gap > counts.first || (gap > ends.first && later[0][gap - 1] < below)) least[gap] = 0;
      early += weight_at(instance.positions.earliness, gap);
    }
    limits[0][side] = knock_ons(instance, least, counts.first, 1 - 1e-13);
    limits[1][side] = knock_ons(instance, greatest, counts.last, 1 + 1e-13);
  }
  return limits;
}

std::vector<double> later_tardiness(const Instance& instance, std::size_t count, std::size_t top) {
  std::vector<double> later(top + 1);
  for (std::size_t r = count; r >= 1; --r)
    later[r - 1] = later[r] + weight_at(instance.positions.tardiness, r);
  return later;
}

}  // namespace duewin::proof
