#include "positional/bounds/tail.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "model/sum.hpp"
#include "positional/bounds/sweep.hpp"

namespace duewin {
namespace {

/// The share that is given up to rounding, of a difference of two sums and of a long plain sum.
constexpr double kShortRounding = 1e-13;
constexpr double kLongRounding = 1e-8;

}  // namespace

bool Tail::holds_for(const Problem& problem) {
  return problem.instance.deterioration == 0 && problem.positions.tolls.empty() &&
         problem.prepared.log_stretch.empty();
}

Tail::Tail(const Problem& problem, std::size_t junction, Range counts)
    : problem_(problem),
      junction_(junction),
      counts_(counts),
      weight_(counts.last - junction + 1),
      later_weight_(weight_.size()),
      later_fee_(weight_.size()),
      drop_(width(counts)),
      reach_(width(counts)) {
  assert(holds_for(problem) && junction <= counts.first && junction < counts.last);
  problem.runtime.count(Counter::tails);
  const TimeWeights weights(problem.instance, problem.positions, counts.last, counts.last);
  weight_[0] = weights.at(kTardy, junction + 1);
  for (std::size_t i = 1; i < weight_.size(); ++i)
    weight_[i] = std::min(weight_[i - 1], weights.at(kTardy, junction + i));
  Sum weight;
  Sum fee;
  for (std::size_t i = weight_.size() - 1; i > 0; --i) {
    later_weight_[i - 1] = (weight += weight_[i]).value();
    later_fee_[i - 1] = (fee += problem.positions.tardy_fee[junction + i]).value();
  }
  // Each of the largest jobs puts a kink in g, mostly at the weight of one of the last positions.
  // So those weights are nodes, and further on the nodes thin out geometrically.
  const std::size_t size = weight_.size() - 1;
  for (std::size_t k = 1, back = 0; k < kNodes; ++k) {
    const double growth = std::pow(static_cast<double>(size + 1) / static_cast<double>(back + 1),
                                   1 / static_cast<double>(kNodes - k));
    nodes_[k] = weight_[k + 1 == kNodes ? 0 : size - std::min(size, back)];
    back = std::max(back + 1, static_cast<std::size_t>(growth * static_cast<double>(back + 1)) - 1);
  }

  std::array<std::uint32_t, kNodes> reach{};
  for (std::size_t c = 0; c < drop_.size(); ++c) {
    const double beyond = weights.tardy(counts.first + c + 1);
    drop_[c] = weights.between(beyond, beyond) + kShortRounding * weight_[0];
    const std::size_t last = counts.first + c - junction;
    for (std::size_t k = 0; k < kNodes; ++k) {
      while (reach[k] < last && weight_[reach[k] + 1] >= drop_[c] + nodes_[k]) ++reach[k];
    }
    reach_[c] = reach;
  }
}

Tail::Nodes Tail::price(std::span<const double> prices, Tolerance tolerance) const {
  const Contenders few(problem_.kinds.table, problem_.prepared.dominance, prices, counts_.last);
  const auto at = [&](auto position) {
    const kernels::Slots slots =
        problem_.slots_at(kNodes, [&](std::size_t k) { return std::pair(position(k), nodes_[k]); });
    Nodes g{};
    problem_.price({few.table(), few.prices(), slots, g.data(), nullptr, tolerance.each}, 0,
                   kNodes);
    return g;
  };
  // A node serves only the positions that reach the one before it.
  Nodes g = at([&](std::size_t k) {
    return k < 2 ? counts_.last : junction_ + std::max<std::size_t>(1, reach_.back()[k - 1]);
  });
  const auto tires = [](const Job& job) { return job.learning > 0; };
  const Nodes first = std::ranges::any_of(problem_.instance.jobs, tires)
                          ? at([&](std::size_t) { return junction_ + 1; })
                          : g;
  // The search needs it to rise, which a rough pass does not promise.
  for (std::size_t k = kNodes; k-- > 0;)
    g[k] = std::min({g[k], first[k], g[std::min(k + 1, kNodes - 1)]});
  return g;
}

/// Positions count from the junction, and counts from the first.
class Tail::Search {
 public:
  Search(const Tail& tail, std::span<const double> turning, const Nodes& g)
      : tail_(tail), turning_(turning), g_(g), least_(tail.drop_.size()) {
    for (std::size_t k = 0; k + 1 < kNodes; ++k) {
      const double step = tail.nodes_[k + 1] - tail.nodes_[k];
      if (step > 0) slope_[k] = (g[k + 1] - g[k]) / step;
      rounding_ += kShortRounding * slope_[k] * tail.later_weight_[0];
    }
    const double size = std::max(std::abs(g.front()), std::abs(g.back()));
    rounding_ +=
        kLongRounding * (tail.later_fee_[0] + size * static_cast<double>(tail.weight_.size()));
  }

  std::vector<double> run() {
    settle(0, least_.size(), {0, turning_.size() - 1});
    return std::move(least_);
  }

 private:
  /// The chords and the fees of count `c`, after position `p`.
  double after(std::size_t c, std::size_t p) const {
    const auto& reach = tail_.reach_[c];
    const std::size_t last = last_of(c);
    double sum = tail_.later_fee_[p] - tail_.later_fee_[last] +
                 g_[0] * static_cast<double>(last - std::max<std::size_t>(p, reach[0]));
    for (std::size_t k = 0; k < kNodes && reach[k] > p; ++k) {
      const std::size_t from = std::max<std::size_t>(p, k + 1 < kNodes ? reach[k + 1] : 0);
      const auto size = static_cast<double>(reach[k] - from);
      const double weight = tail_.later_weight_[from] - tail_.later_weight_[reach[k]];
      sum += size * g_[k] + slope_[k] * (weight - size * (tail_.drop_[c] + tail_.nodes_[k]));
    }
    return sum;
  }

  std::size_t last_of(std::size_t c) const { return tail_.counts_.first + c - tail_.junction_; }

  /// The counts `first` to `end - 1`, whose best turns lie in the given range.
  void settle(std::size_t first, std::size_t end, Range turns) {
    if (first == end) return;
    const std::size_t c = (first + end) / 2;
    std::size_t p = std::min(turns.last, last_of(c));
    std::size_t best = p;
    double later = after(c, p);
    double least = kNoCell;
    const double* fee = &tail_.problem_.positions.tardy_fee[tail_.junction_];
    for (std::size_t k = 0;; --p) {
      if (turning_[p] + later <= least) std::tie(least, best) = std::pair(turning_[p] + later, p);
      if (p == turns.first) break;
      while (k + 1 < kNodes && tail_.reach_[c][k + 1] >= p) ++k;
      const double above = std::max(0.0, tail_.weight_[p] - tail_.drop_[c] - tail_.nodes_[k]);
      later += g_[k] + slope_[k] * above + fee[p];
    }
    least_[c] = least - (rounding_ + kLongRounding * std::abs(least));
    settle(first, c, {turns.first, best});
    settle(c + 1, end, {best, turns.last});
  }

  const Tail& tail_;
  std::span<const double> turning_;
  const Nodes& g_;
  Nodes slope_{};  ///< of the chord from each node on
  double rounding_ = 0;
  std::vector<double> least_;
};

std::vector<double> Tail::least(std::span<const double> turning, const Nodes& g) const {
  return Search(*this, turning, g).run();
}

}  // namespace duewin
