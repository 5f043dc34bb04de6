#include "proof/optimality.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <list>
#include <utility>

#include "model/caps.hpp"
#include "model/fingerprint.hpp"
#include "model/job.hpp"
#include "model/schema.hpp"
#include "proof/coverage.hpp"

namespace duewin {
namespace {

using proof::Claim;
using Step = Certificate::Step;

/// In numbers held: claims are priced this many at a time, and no more than that many may cover one
/// count, which is about 10 GB.
constexpr std::size_t kBatchSize = 30'000'000;
constexpr std::size_t kMaxSize = 1'250'000'000;
constexpr std::size_t kCountsAtOnce = 256;

double net_charge(const Instance& instance, const Job& job) {
  return outsourcing_charge(instance, job) - unavoidable_cost(instance, job);
}

std::optional<std::string> malformed(const Instance& instance, const std::vector<Step>& steps) {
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
      if (std::abs(prices[j]) < 1e290 && prices[j] <= net_charge(instance, instance.jobs[j]))
        continue;
      return fmt::format(
          "step {}: the price of job {} must be finite and at most its outsourcing charge{}", i + 1,
          job_id(instance, j),
          instance.jobs[j].in_house_cost > 0 ? " less its unavoidable cost" : "");
    }
  }
  return {};
}

std::optional<std::string> malformed(const Instance& instance, const std::vector<Step>& steps,
                                     const Certificate::Blend& blend) {
  const auto [from, to] = blend.steps;
  if (from >= steps.size() || to >= steps.size()) return "it names a step that is not there";
  for (const Range& range : {blend.counts, blend.starts, blend.ends}) {
    if (range.first > range.last || range.last > instance.jobs.size())
      return "its ranges must ascend and be at most the number of jobs";
  }
  // Beyond its steps, a blend's prices could pass the outsourcing charges.
  const Range way{steps[from].counts.front(), steps[to].counts.front()};
  if (from != to &&
      (way.first >= way.last || blend.counts.first < way.first || blend.counts.last > way.last))
    return "its counts must lie from its first step's to its second's, which must ascend";
  return {};
}

/// One claim per blend, and one per pair of neighbouring counts of a step that no blend names. By
/// their first counts.
std::vector<Claim> claims_of(const Instance& instance, const Certificate& certificate) {
  const std::vector<Step>& steps = certificate.steps;
  std::vector<Claim> claims;
  std::vector<char> named(steps.size());
  for (const auto& [ends_of_way, counts, starts, ends] : certificate.blends) {
    const Step& from = steps[ends_of_way.first];
    const Step& to = steps[ends_of_way.last];
    named[ends_of_way.first] = named[ends_of_way.last] = 1;
    const auto at = [&](std::size_t count) -> proof::Prices {
      if (&from == &to || count == from.counts.front())
        return {from.prices.data(), from.prices.data(), 0};
      if (count == to.counts.front()) return {to.prices.data(), to.prices.data(), 0};
      return {from.prices.data(), to.prices.data(),
              static_cast<double>(count - from.counts.front()) /
                  static_cast<double>(to.counts.front() - from.counts.front())};
    };
    claims.emplace_back(instance, counts, starts, ends,
                        std::array{at(counts.first), at(counts.last)});
  }
  for (std::size_t s = 0; s < steps.size(); ++s) {
    const auto& [counts, prices] = steps[s];
    const proof::Prices fixed{prices.data(), prices.data(), 0};
    for (std::size_t i = 0; named[s] == 0 && (i == 0 || i + 1 < counts.size()); ++i) {
      const std::size_t last = counts[std::min(i + 1, counts.size() - 1)];
      claims.emplace_back(instance, Range{counts[i], last}, Range{0, last}, Range{0, last},
                          std::array{fixed, fixed});
    }
  }
  std::ranges::stable_sort(claims, {}, [](const Claim& claim) { return claim.counts().first; });
  return claims;
}

/// Gives the bounds of ascending counts, pricing the claims shortly before they are needed.
class Claims {
 public:
  Claims(const Instance& instance, const Certificate& certificate)
      : instance_(instance), waiting_(claims_of(instance, certificate)) {}

  /// In nanoseconds, roughly.
  double total_work() const {
    double work = 0;
    for (const Claim& claim : waiting_) {
      const auto counts = static_cast<double>(claim.counts().last - claim.counts().first + 1);
      work += claim.pricing_work(instance_.jobs.size()) + counts * claim.bounding_work();
    }
    return work;
  }

  /// Makes the claims on these counts ready, and forgets those on smaller ones.
  void advance(Range counts, proof::Effort& effort) {
    priced_.remove_if([&](const Claim& claim) { return claim.counts().last < counts.first; });
    while (next_ < waiting_.size() && waiting_[next_].counts().first <= counts.last)
      price_batch(effort);
  }

  std::vector<proof::Bounds> bounds(std::size_t count, double& work) const {
    std::vector<proof::Bounds> bounds;
    for (const Claim& claim : priced_) {
      if (count < claim.counts().first || count > claim.counts().last) continue;
      bounds.push_back(claim.bounds(instance_, count));
      work += claim.bounding_work();
    }
    return bounds;
  }

 private:
  void price_batch(proof::Effort& effort) {
    const std::size_t first = next_;
    std::size_t size = 0;
    while (next_ < waiting_.size() && size < kBatchSize) size += waiting_[next_++].size();
    for (const Claim& claim : priced_) size += claim.size();
    if (size > kMaxSize) throw InputError("the certificate needs more than 10 GB to check");
    const auto batch = std::span(waiting_).subspan(first, next_ - first);
    Claim::price(instance_, batch, effort);
    std::ranges::move(batch, std::back_inserter(priced_));
  }

  const Instance& instance_;
  std::vector<Claim> waiting_;
  std::size_t next_ = 0;
  std::list<Claim> priced_;
};

/// The least count from which on the cheapest outsourcing alone stays below the target.
std::size_t first_affordable(const Instance& instance, double target) {
  std::vector<double> charges;
  charges.reserve(instance.jobs.size());
  for (const Job& job : instance.jobs) charges.push_back(net_charge(instance, job));
  std::ranges::sort(charges);
  Sum sum;
  std::size_t count = charges.size() + 1;
  for (std::size_t i = 0; count > 0 && sum.value() < target; ++i) {
    --count;
    if (i == charges.size() || charges[i] == kInfinity) break;
    sum += charges[i];
  }
  return count;
}

/// The same costs with κ = 1.
Instance without_scheduling_weight(Instance instance) {
  const double factor = std::exchange(instance.weights.scheduling, 1);
  instance.weights.window_start *= factor;
  instance.weights.window_size *= factor;
  for (const auto& field : position_fields()) {
    if (field.member == &Positions::time_factor) continue;
    std::vector<double> list(instance.jobs.size());
    for (std::size_t r = 1; r <= list.size(); ++r)
      list[r - 1] = factor * weight_at(instance.positions.*field.member, r);
    instance.positions.*field.member = std::move(list);
  }
  return instance;
}

std::optional<std::string> check_bounds(const Instance& instance, const Certificate& certificate,
                                        double objective, const VerifyOptions& options) {
  if (auto fault = malformed(instance, certificate.steps)) return fault;
  for (std::size_t i = 0; i < certificate.blends.size(); ++i) {
    if (const auto fault = malformed(instance, certificate.steps, certificate.blends[i]))
      return fmt::format("blend {}: {}", i + 1, *fault);
  }
  Sum unavoidable;
  for (const Job& job : instance.jobs) unavoidable += unavoidable_cost(instance, job);
  const double target = objective * (1 - 1e-9) - unavoidable.value();
  const Range allowed = allowed_counts(instance);
  Claims claims(instance, certificate);
  proof::Effort effort(options, claims.total_work());
  for (std::size_t first = std::max(allowed.first, first_affordable(instance, target));
       first <= allowed.last; first += kCountsAtOnce) {
    const std::size_t last = std::min(allowed.last, first + kCountsAtOnce - 1);
    claims.advance({first, last}, effort);
    // Each count is open until its check says otherwise.
    std::vector<std::optional<Cell>> open(last + 1 - first, Cell{});
    effort.for_each(first, last, 30 * static_cast<double>(open.size() * last),
                    [&](std::size_t count) {
                      double work = 0;
                      open[count - first] =
                          proof::open_cell(instance, count, claims.bounds(count, work), target);
                      return work;
                    });
    for (const std::optional<Cell>& cell : open) {
      if (cell) {
        return fmt::format("no step rules out a cheaper schedule in cell {},{},{}", cell->count,
                           cell->start, cell->end);
      }
    }
  }
  return {};
}

}  // namespace

std::optional<std::string> check_optimality(const Instance& instance,
                                            const Certificate& certificate, double objective,
                                            const VerifyOptions& options) {
  if (instance.processing == Processing::proportional)
    return "there are no certificates for proportional processing";
  if (is_capped(instance))
    return fmt::format("there are no certificates with {}", first_cap(instance));
  if (certificate.instance != fingerprint(instance))
    return "it belongs to another instance, or to other settings";
  if (instance.weights.scheduling == 1)
    return check_bounds(instance, certificate, objective, options);
  return check_bounds(without_scheduling_weight(instance), certificate, objective, options);
}

}  // namespace duewin
