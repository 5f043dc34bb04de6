#include "weighted/jobs.hpp"

#include <algorithm>
#include <numeric>

namespace duewin::weighted {

Jobs::Jobs(const Instance& instance)
    : instance(instance),
      grain(instance),
      originals(instance.jobs.size()),
      is_free(!instance.agreed_window),
      agreed(instance.agreed_window.value_or(Window{})),
      widest(is_free && !instance.due_date ? kInfinity : agreed.end - agreed.start),
      must_stay(allowed_counts(instance).first) {
  const Weights& weights = instance.weights;
  const double start_rate = weights.scheduling * weights.window_start;
  const double size_rate = weights.scheduling * weights.window_size;
  per_start = is_free ? start_rate : 0;
  per_size = widest == kInfinity ? size_rate : kInfinity;
  const double per_job = start_rate * agreed.start + size_rate * (agreed.end - agreed.start);

  std::vector<WeightedJob> given;
  double whole_time = 0;
  double rates = 0;
  double lumps = 0;
  for (const Job& job : instance.jobs) {
    const auto weight = [&](const std::optional<double>& own, const PositionWeight& shared) {
      return weights.scheduling * own.value_or(weight_at(shared, 1));
    };
    const double early = weight(job.earliness_cost, instance.positions.earliness);
    const double tardy = weight(job.tardiness_cost, instance.positions.tardiness);
    const WeightedJob& own = given.emplace_back(
        WeightedJob{early / job.time, tardy / job.time, job.time, early, tardy,
                    weight(job.early_fee, instance.positions.early_fee),
                    weight(job.tardy_fee, instance.positions.tardy_fee),
                    per_job + job.in_house_cost + instance.machine_rate * job.time,
                    outsourcing_charge(instance, job)});
    has_early_fees |= own.early_fee > 0;
    whole_time += job.time;
    rates += (early + tardy) / 2;
    lumps += own.early_fee + own.tardy_fee + job.outsourcing_cost.value_or(0);
  }
  mean_time = whole_time / static_cast<double>(given.size());
  mean_ratio = (rates > 0 ? rates : std::max(lumps, 1e-50) / whole_time) / whole_time;

  std::iota(originals.begin(), originals.end(), 0);
  by_tardy = originals;
  std::ranges::stable_sort(originals, [&](auto a, auto b) { return given[a] < given[b]; });
  for (const std::uint32_t job : originals) all.push_back(given[job]);
  std::ranges::stable_sort(by_tardy, {}, [&](std::uint32_t job) { return all[job].tardy_ratio; });
}

}  // namespace duewin::weighted
