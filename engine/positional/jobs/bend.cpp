#include "positional/jobs/bend.hpp"

#include <algorithm>
#include <cmath>

#include "model/job.hpp"

namespace duewin {

Bend::Bend(const Instance& instance) {
  if (FactorLimits(instance).has_time_factors()) curvature_ = kInfinity;
  const auto last = static_cast<double>(instance.jobs_done + instance.jobs.size());
  const bool convex = instance.processing == Processing::convex;
  for (const Job& job : instance.jobs) {
    if (job.learning == 0) continue;
    const double power = job.learning * (convex ? instance.convex_exponent : 1);
    double curvature = std::max(0.0, power * (power - 1));
    const bool compresses = instance.processing == Processing::linear && job.compression > 0;
    if (compresses || job.learning_floor > 0) {
      const double factor = std::pow(last, std::min(0.0, job.learning));
      const double shortest = job.time * factor;
      const double saved = compresses ? job.compression * job.max_resource.value_or(kInfinity) : 0;
      // A time stops falling at its floor and at zero. Near zero, it bends more beside its size.
      const bool has_kink = factor < job.learning_floor || saved >= shortest;
      curvature = has_kink ? kInfinity : curvature * shortest / (shortest - saved);
    }
    curvature_ = std::max(curvature_, curvature);
    steepest_ = std::max(steepest_, std::abs(power));
  }
}

double Bend::loss(std::size_t first, std::size_t distance) const {
  if (curvature_ == 0) return 0;
  const double spread = static_cast<double>(distance) / static_cast<double>(first);
  return curvature_ / 2 * spread * spread * std::pow(1 + spread, steepest_ + 2);
}

}  // namespace duewin
