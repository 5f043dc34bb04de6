#include "positional/caps/branching.hpp"

#include <algorithm>
#include <cmath>

#include "kernels/tuning.hpp"
#include "model/endless.hpp"
#include "model/job.hpp"
#include "positional/caps/borderline.hpp"
#include "positional/caps/ledger.hpp"

namespace duewin {
namespace {

/// Without fees, windows mix well.
double fee_factor(const PositionWeight& fee, Range positions) {
  for (std::size_t r = std::max<std::size_t>(positions.first, 1); r <= positions.last; ++r) {
    if (weight_at(fee, r) > 0) return 1;
  }
  return tuning::kStakeWithoutFees;
}

/// A whole number that differs between the parts of a mixture.
struct Spread {
  void add(std::size_t value, double share) {
    include(range, {value, value});
    mean += share * static_cast<double>(value);
  }
  /// The least value of the upper half, if the range is cut at the mean.
  std::size_t cut() const {
    return std::clamp(static_cast<std::size_t>(mean) + 1, range.first + 1, range.last);
  }
  double depth() const {
    return std::max(0.0, std::min(mean - static_cast<double>(range.first),
                                  static_cast<double>(range.last) - mean));
  }

  Range range = kEmptyRange;
  double mean = 0;
};

class Splitter {
 public:
  Splitter(const CappedProblem& problem, const Relaxation& relaxation)
      : problem_(problem),
        relaxation_(relaxation),
        rules_(relaxation.node.rules),
        parts_(relaxation.mixture().parts) {
    for (const Mixture::Part& part : parts_) {
      const Cell& cell = relaxation.column(part).cell;
      counts_.add(cell.count, part.share);
      starts_.add(cell.start, part.share);
      ends_.add(cell.end, part.share);
      large_out_.add(static_cast<std::size_t>(relaxation.column(part).uses[kLargeOut]), part.share);
      tardy_.add(cell.count - cell.end, part.share);
    }
  }

  std::vector<Rules> run() {
    const Plan* borderline = borderline_plan();
    if (const auto open = borderline != nullptr ? may_be_outsourced(*borderline) : std::nullopt)
      return by_place(*open, problem_.size());
    const Outsourcing job = disputed_job();
    const std::size_t start = cut_of_starts();
    const std::size_t end = cut_of_ends();
    const Positions& weights = problem_.plain.positions;
    // Each in jobs of average size, or negative if the parts agree. The end moves with the count
    // anyway.
    const std::array stakes{
        width(counts_.range) > 1 ? counts_.depth() : -1,
        start > 0 ? starts_.depth() * fee_factor(weights.early_fee, starts_.range) : -1,
        end > 0
            ? std::min(ends_.depth(), tardy_.depth()) * fee_factor(weights.tardy_fee, ends_.range)
            : -1,
        job.stake, large_stake()};
    const auto greatest = std::ranges::max_element(stakes);
    if (*greatest >= 0) {
      if (greatest == &stakes[0]) return by_range(&Rules::counts, counts_.cut());
      if (greatest == &stakes[1]) return by_range(&Rules::early, start);
      if (greatest == &stakes[2]) return by_range(&Rules::punctual, end);
      if (width(rules_.counts) > 1 && keeps_count())
        return around(&Rules::counts, counts_.range.first);
      if (greatest == &stakes[3]) return by_place(job.job, problem_.size());
      return by_range(&Rules::large_out, large_out_.cut());
    }
    if (rules_.order) return {};
    // Rules on positions are priced cell by cell, so first the mixture's cells are set apart.
    if (width(rules_.counts) > 1) return around(&Rules::counts, counts_.range.first);
    if (width(rules_.early) > 1)
      return around(&Rules::early, std::max<std::size_t>(starts_.range.last, 1) - 1);
    if (width(rules_.punctual) > 1) return around(&Rules::punctual, ends_.range.first);
    const auto count = static_cast<double>(rules_.counts.first);
    if (count * count * static_cast<double>(problem_.size()) > tuning::kMostDenseWork) return {};
    if (!relaxation_.has_one_order()) return by_position();
    // The bound is exact. But if a job is endless, another order may tie in which none is, and
    // beside a borderline plan there may be true ones in other orders.
    const Plan& plan = relaxation_.column(parts_[0]).plan;
    if (borderline != nullptr) return around_a_job(plan, {1, plan.order.size()});
    const std::optional<std::size_t> endless = endless_position(problem_.plain, plan);
    return endless ? around_a_job(plan, {*endless, *endless}) : std::vector<Rules>();
  }

 private:
  struct Outsourcing {
    std::size_t job = 0;
    double stake = -1;  ///< negative if all parts outsource the same jobs
  };

  std::vector<Rules> by_range(Range Rules::*range, std::size_t cut) const {
    std::vector<Rules> halves{rules_, rules_};
    (halves[0].*range).last = cut - 1;
    (halves[1].*range).first = cut;
    return halves;
  }

  std::vector<Rules> around(Range Rules::*range, std::size_t value) const {
    value = std::clamp(value, (rules_.*range).first, (rules_.*range).last);
    std::vector<Rules> thirds{rules_, rules_, rules_};
    thirds[0].*range = value > 0 ? Range{(rules_.*range).first, value - 1} : kEmptyRange;
    thirds[1].*range = {value, value};
    (thirds[2].*range).first = value + 1;
    return thirds;
  }

  std::vector<Rules> by_place(std::size_t job, std::size_t last) const {
    std::vector<Rules> halves{rules_, rules_};
    halves[0].places.push_back({job, {1, last}});
    halves[1].places.push_back({job, {last + 1, problem_.size() + 1}});
    return halves;
  }

  /// Beside the position of the first of these jobs that the rules leave a choice.
  std::vector<Rules> around_a_job(const Plan& plan, Range positions) const {
    const std::vector<Range> allowed = rules_.positions(problem_);
    for (std::size_t r = positions.first; r <= positions.last; ++r) {
      const std::size_t job = plan.order[r - 1];
      if (width(allowed[job]) > 1) return by_place(job, r < allowed[job].last ? r : r - 1);
    }
    return {};
  }

  /// No multiplier parts such a plan from the true ones, so rules have to.
  const Plan* borderline_plan() const {
    if (!problem_.has_borderline || rules_.order) return nullptr;
    for (const Mixture::Part& part : parts_) {
      const Plan& plan = relaxation_.column(part).plan;
      if (is_borderline(problem_, plan, problem_.limits.amounts)) return &plan;
    }
    return nullptr;
  }

  std::optional<std::size_t> may_be_outsourced(const Plan& plan) const {
    const std::vector<Range> allowed = rules_.positions(problem_);
    const auto job = std::ranges::find_if(
        plan.order, [&](std::size_t each) { return allowed[each].last > problem_.size(); });
    return job != plan.order.end() ? std::optional(*job) : std::nullopt;
  }

  // Two neighbouring starts mix to a true window, unless one of them dodges its fee. 0 for no cut.
  std::size_t cut_of_starts() const {
    const auto [first, last] = starts_.range;
    if (last > first + 1) return std::min(starts_.cut(), last - 1);
    return last > first && first > rules_.early.first &&
                   weight_at(problem_.plain.positions.early_fee, first) > 0
               ? first
               : 0;
  }

  std::size_t cut_of_ends() const {
    const auto [first, last] = ends_.range;
    if (last > first + 1) return std::min(ends_.cut(), last - 1);
    return last > first && last <= rules_.punctual.last &&
                   weight_at(problem_.plain.positions.tardy_fee, last) > 0
               ? last
               : 0;
  }

  // Fees can pin the count down whatever the multipliers. It then pays to set that count apart,
  // since a solve of one count is far quicker.
  bool keeps_count() const {
    const Columns& columns = relaxation_.node.columns;
    return columns.size() >= tuning::kColumnsOfOneCount && width(counts_.range) == 1 &&
           std::ranges::all_of(
               std::span(columns).last(tuning::kColumnsOfOneCount),
               [&](const auto& column) { return column->cell.count == counts_.range.first; });
  }

  // The rule is kept by the mixture, not by its parts, so only a mean that is not whole can be cut
  // off.
  double large_stake() const {
    const double off = std::abs(large_out_.mean - std::round(large_out_.mean));
    if (off < tuning::kNearlyWhole || relaxation_.ceiling() == kInfinity) return -1;
    return 2 * off * static_cast<double>(problem_.size()) /
           static_cast<double>(problem_.large_jobs);
  }

  Outsourcing disputed_job() const {
    std::vector<Spread> kept(problem_.groups.size());
    for (const Mixture::Part& part : parts_) {
      std::vector<std::size_t> counts(kept.size());
      for (const std::size_t job : relaxation_.column(part).plan.order)
        ++counts[problem_.group_of[job]];
      for (std::size_t group = 0; group < kept.size(); ++group)
        kept[group].add(counts[group], part.share);
    }
    double times = 0;
    double charges = 0;
    for (const Job& job : problem_.plain.jobs) {
      times += job.time;
      charges += job.outsourcing_cost.value_or(0);
    }
    Outsourcing chosen;
    for (std::size_t group = 0; group < kept.size(); ++group) {
      if (width(kept[group].range) < 2) continue;
      const std::size_t index = problem_.groups[group][kept[group].cut() - 1];
      const Job& job = problem_.plain.jobs[index];
      const double size =
          static_cast<double>(problem_.size()) *
          std::max(job.time / times, charges > 0 ? job.outsourcing_cost.value_or(0) / charges : 0);
      if (const double stake = size * std::min(kept[group].depth(), 0.5) / 2; stake > chosen.stake)
        chosen = {index, stake};
    }
    return chosen;
  }

  // The job whose two positions differ most in what they use of the limits, and the cut where half
  // of that difference is reached.
  std::vector<Rules> by_position() const {
    const Uses& multipliers = relaxation_.mixture().multipliers;
    const Column& main = relaxation_.column(parts_[0]);
    const Ledger ledger(problem_, main.cell, problem_.weights + multipliers);
    const auto effect = [&](std::size_t job, std::size_t from, std::size_t to) {
      const Uses change = ledger.entry(job, to) - ledger.entry(job, from);
      double sum = 0;
      for (const Measure measure : problem_.limits.capped)
        sum += std::abs(change[measure]) *
               (multipliers[measure] + tuning::kLeastEffect * problem_.typical[measure]);
      return sum;
    };
    const std::vector<std::size_t> own = main.positions(problem_.size());
    Rules::Place chosen{};
    double greatest = -1;
    for (const Mixture::Part& part : std::span(parts_).subspan(1)) {
      const std::vector<std::size_t>& order = relaxation_.column(part).plan.order;
      for (std::size_t r = 1; r <= order.size(); ++r) {
        const std::size_t job = order[r - 1];
        if (own[job] == r) continue;
        if (const double stake = std::sqrt(part.share) * effect(job, own[job], r);
            !(stake <= greatest)) {
          greatest = stake;
          chosen = {job, {std::min(r, own[job]), std::max(r, own[job])}};
        }
      }
    }
    const auto [first, last] = chosen.positions;
    const double half = effect(chosen.job, first, last) / 2;
    std::size_t cut = first;
    while (cut + 1 < last && effect(chosen.job, first, cut + 1) < half) ++cut;
    return by_place(chosen.job, cut);
  }

  const CappedProblem& problem_;
  const Relaxation& relaxation_;
  const Rules& rules_;
  const std::vector<Mixture::Part>& parts_;
  Spread counts_, starts_, ends_, tardy_, large_out_;
};

}  // namespace

std::vector<Rules> split_rules(const CappedProblem& problem, const Relaxation& relaxation) {
  return Splitter(problem, relaxation).run();
}

}  // namespace duewin
