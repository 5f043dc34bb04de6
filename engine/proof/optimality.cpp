#include "proof/optimality.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "model/fingerprint.hpp"
#include "model/job.hpp"

namespace duewin {
namespace {

using Sum = long double;
using Step = Certificate::Step;

/// The states of the gaps on the two sides of a position: Early, Inside or Tardy.
enum { kEE, kEI, kET, kII, kIT, kTT, kPairCount };
using ByPair = std::array<double, kPairCount>;

/// Rounding must never help a proof.
template <class Real>
Real down(Real value) {
  return value - 2e-15 * std::abs(value);
}

/// φ at `count` for the positions 1 to `top`.
std::vector<ByPair> time_weights(const Instance& instance, std::size_t count, std::size_t top) {
  std::vector<double> tardy(top + 2);
  for (std::size_t r = count; r >= 1; --r)
    tardy[r] = tardy[r + 1] + weight_at(instance.positions.tardiness, r);
  const double x = instance.delivery_rate;
  const auto phi = [&](double before, double after) {
    return instance.window == WindowKind::common ? before + x * after : (1 + x) * after;
  };
  const double inside = static_cast<double>(count) * instance.weights.window_size;
  double early = static_cast<double>(count) * instance.weights.window_start;
  std::vector<ByPair> weights(top + 1);
  for (std::size_t r = 1; r <= top; ++r) {
    const double next = early + weight_at(instance.positions.earliness, r);
    weights[r] = {phi(early, next),    phi(early, inside),        phi(early, tardy[r + 1]),
                  phi(inside, inside), phi(inside, tardy[r + 1]), phi(tardy[r], tardy[r + 1])};
    early = next;
  }
  return weights;
}

/// All jobs at one position.
class Position {
 public:
  Position(const Instance& instance, std::size_t position)
      : instance_(instance), m_(instance.convex_exponent) {
    for (const Job& job : instance.jobs) {
      const double base = base_time(job, position);
      const double price = instance.weights.resource * job.resource_cost;
      const auto [low, high] = resource_range(instance, job, base);
      const auto option = [&](double u) {
        return Option{processing_time(instance, job, base, u), price * u};
      };
      if (instance.processing == Processing::convex) {
        jobs_.push_back({option(low), option(high), std::pow(price * base, m_ / (m_ + 1))});
      } else {
        jobs_.push_back({option(low), option(job.compression > 0 ? high : low)});
      }
    }
  }

  /// g(φ): the least over jobs and resources of φ·t + λ·v·u − price.
  double least(double phi, const std::vector<double>& prices) const {
    const bool convex = instance_.processing == Processing::convex;
    const double factor = convex ? std::pow(m_ * phi, 1 / (m_ + 1)) : 0;
    const double markup = 1 + 1 / m_;
    double least = kInfinity;
    for (std::size_t j = 0; j < jobs_.size(); ++j) {
      const auto& [low, high, scale] = jobs_[j];
      const double spend = factor * scale;  // λ·v·u for the best unbounded convex u
      const double cost = !convex               ? std::min(low.cost(phi), high.cost(phi))
                          : phi == 0            ? low.spend
                          : spend >= high.spend ? high.cost(phi)
                          : spend < low.spend   ? low.cost(phi)
                                                : spend * markup;
      least = std::min(least, cost - prices[j]);
    }
    return down(least);
  }

 private:
  struct Option {
    double time;
    double spend;
    double cost(double phi) const { return phi * time + spend; }
  };
  struct Choice {
    Option low, high;
    double scale = 0;
  };

  const Instance& instance_;
  double m_;
  std::vector<Choice> jobs_;
};

/// A step with φ and g at each of its counts, as far as the next count's positions.
struct PricedStep {
  const Step* step;
  Sum price_sum = 0;
  std::vector<std::vector<ByPair>> weight, least;
};

std::vector<PricedStep> price_steps(const Instance& instance, const std::vector<Step>& steps) {
  std::vector<PricedStep> all;
  std::size_t last = 0;
  for (const Step& step : steps) {
    PricedStep& priced = all.emplace_back(PricedStep{&step});
    for (const double price : step.prices) priced.price_sum += down(price);
    for (std::size_t i = 0; i < step.counts.size(); ++i) {
      priced.weight.push_back(time_weights(instance, step.counts[i],
                                           step.counts[std::min(i + 1, step.counts.size() - 1)]));
    }
    priced.least = priced.weight;
    last = std::max(last, step.counts.back());
  }
  for (std::size_t r = 1; r <= last; ++r) {
    const Position position(instance, r);
    for (PricedStep& priced : all) {
      for (std::size_t i = 0; i < priced.weight.size(); ++i) {
        if (r >= priced.weight[i].size()) continue;
        const ByPair& phi = priced.weight[i][r];
        ByPair& g = priced.least[i][r];
        for (std::size_t pair = 0; pair < kPairCount; ++pair) {
          const auto same =
              static_cast<std::size_t>(std::find(phi.begin(), phi.end(), phi[pair]) - phi.begin());
          g[pair] = same < pair ? g[same] : position.least(phi[pair], priced.step->prices);
        }
      }
    }
  }
  return all;
}

/// One step's bounds at one count: start[k] + end[w] for k < w, and date[k] for k = w.
struct Bounds {
  std::vector<double> start, end, date;
};

Bounds bounds_at(const Instance& instance, const PricedStep& priced, std::size_t count,
                 const std::vector<ByPair>& weights) {
  const std::vector<std::size_t>& counts = priced.step->counts;
  const auto high = static_cast<std::size_t>(std::lower_bound(counts.begin(), counts.end(), count) -
                                             counts.begin());
  const std::size_t low = counts[high] == count ? high : high - 1;
  // g is concave in φ, so it lies above its chord.
  const auto g = [&](std::size_t pair, std::size_t r) -> Sum {
    if (r == 0) return 0;
    const double rise = priced.weight[high][r][pair] - priced.weight[low][r][pair];
    const double share =
        rise > 0 ? std::clamp((weights[r][pair] - priced.weight[low][r][pair]) / rise, 0.0, 1.0)
                 : 0;
    return (1 - share) * priced.least[low][r][pair] + share * priced.least[high][r][pair];
  };
  std::vector<Sum> tardy(count + 1);
  for (std::size_t r = count; r >= 1; --r)
    tardy[r - 1] = tardy[r] + g(kTT, r) + weight_at(instance.positions.tardy_fee, r);

  Bounds bounds;
  Sum early = priced.price_sum;
  Sum inside = 0;
  for (std::size_t r = 0; r <= count; ++r) {
    bounds.end.push_back(static_cast<double>(down(down(inside) + g(kIT, r) + tardy[r])));
    inside += g(kII, r);
    bounds.start.push_back(static_cast<double>(down(early + g(kEI, r) + down(-inside))));
    bounds.date.push_back(static_cast<double>(early + g(kET, r) + tardy[r]));
    if (r > 0) early += g(kEE, r) + weight_at(instance.positions.early_fee, r);
  }
  return bounds;
}

bool closes(const Bounds& bounds, bool due_date, Range starts, Range ends, double target) {
  double start = kInfinity;
  for (std::size_t w = ends.first, k = starts.first; w <= ends.last; ++w) {
    for (; k < w && k <= starts.last; ++k) start = std::min(start, bounds.start[k]);
    if (w >= starts.first && w <= starts.last && !(bounds.date[w] >= target)) return false;
    if (!due_date && w > starts.first && !(start + bounds.end[w] >= target)) return false;
  }
  return true;
}

/// A cell of the rectangle that no step closes, as (start, end). Halves the rectangle until one
/// step closes each part.
std::optional<Range> open_cell(const std::vector<Bounds>& steps, bool due_date, Range starts,
                               Range ends, double target) {
  if (starts.first > ends.last || (due_date && ends.first > starts.last)) return {};
  if (std::any_of(steps.rbegin(), steps.rend(), [&](const Bounds& bounds) {
        return closes(bounds, due_date, starts, ends, target);
      }))
    return {};
  if (starts.first == starts.last && ends.first == ends.last)
    return Range{starts.first, ends.first};
  Range& side = starts.last - starts.first > ends.last - ends.first ? starts : ends;
  const Range whole = side;
  side.last = (whole.first + whole.last) / 2;
  if (const auto open = open_cell(steps, due_date, starts, ends, target)) return open;
  side = {side.last + 1, whole.last};
  return open_cell(steps, due_date, starts, ends, target);
}

/// Moving the start down past a gap that is no cheaper Early than Inside, or the end up past one
/// that is no cheaper Tardy than Inside, costs nothing. So only the other cells need a bound.
std::array<Range, 2> needed_windows(const Instance& instance, std::size_t count) {
  if (instance.due_date) return {Range{0, count}, Range{0, count}};
  const double inside = static_cast<double>(count) * instance.weights.window_size * (1 - 1e-11);
  std::size_t start = 0;
  for (double early = static_cast<double>(count) * instance.weights.window_start;
       start < count && early < inside;) {
    early += weight_at(instance.positions.earliness, ++start);
  }
  std::size_t end = count;
  for (double tardy = 0; end > 0; --end) {
    tardy += weight_at(instance.positions.tardiness, end);
    if (tardy >= inside) break;
  }
  return {Range{0, start}, Range{end, count}};
}

std::optional<std::string> malformed(const Instance& instance, const std::vector<Step>& steps) {
  constexpr std::size_t kMaxPositions = 100'000'000;  // about 10 GB
  std::size_t positions = 0;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const auto& [counts, prices] = steps[i];
    if (counts.empty() || counts.back() > instance.jobs.size() ||
        std::adjacent_find(counts.begin(), counts.end(), std::greater_equal<>()) != counts.end()) {
      return fmt::format("step {}: the counts must ascend and be at most the number of jobs",
                         i + 1);
    }
    if (prices.size() != instance.jobs.size())
      return fmt::format("step {}: there must be one price per job", i + 1);
    for (std::size_t j = 0; j < prices.size(); ++j) {
      if (std::abs(prices[j]) < 1e290 &&
          prices[j] <= outsourcing_charge(instance, instance.jobs[j]))
        continue;
      return fmt::format(
          "step {}: the price of job {} must be finite and at most its outsourcing charge", i + 1,
          job_id(instance, j));
    }
    positions += counts.size() * counts.back();
  }
  if (positions > kMaxPositions)
    throw InputError(fmt::format(
        "the certificate's steps price more than {} positions, which is too many to check",
        kMaxPositions));
  return {};
}

}  // namespace

std::optional<std::string> check_optimality(const Instance& instance,
                                            const Certificate& certificate, double objective) {
  if (certificate.instance != fingerprint(instance))
    return "it belongs to another instance, or to other settings";
  if (auto fault = malformed(instance, certificate.steps)) return fault;
  const std::vector<PricedStep> steps = price_steps(instance, certificate.steps);
  const double target = objective * (1 - 1e-9);

  std::vector<double> charges;
  for (const Job& job : instance.jobs) charges.push_back(outsourcing_charge(instance, job));
  std::sort(charges.begin(), charges.end(), std::greater<>());
  const Range counts = allowed_counts(instance);
  Sum outsourcing = 0;  // the least that the count must spend on it
  for (std::size_t count = charges.size() + 1; count-- > counts.first;) {
    if (count < charges.size()) outsourcing += charges[count];
    if (count > counts.last || outsourcing >= target) continue;
    const std::vector<ByPair> weights = time_weights(instance, count, count);
    std::vector<Bounds> bounds;
    for (const PricedStep& priced : steps) {
      if (priced.step->counts.front() > count || priced.step->counts.back() < count) continue;
      bounds.push_back(bounds_at(instance, priced, count, weights));
    }
    const auto [starts, ends] = needed_windows(instance, count);
    if (const auto open = open_cell(bounds, instance.due_date, starts, ends, target)) {
      return fmt::format("no step rules out a cheaper schedule in cell {},{},{}", count,
                         open->first, open->last);
    }
  }
  return {};
}

}  // namespace duewin
