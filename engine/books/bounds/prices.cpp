#include "books/bounds/prices.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "model/sum.hpp"

namespace duewin::books {

Prices::Prices(double origin, double spacing, const double* rents, std::size_t intervals,
               double floor, double longest)
    : spacing(spacing), margin(static_cast<std::size_t>(longest / spacing) + 2) {
  first = origin - spacing * static_cast<double>(margin);
  points = intervals + 2 * margin + 1;
  sums.assign(points + kernels::kPad + 1, 0);
  Sum sum;
  for (std::size_t i = 0; i + 1 < sums.size(); ++i) {
    sum += i < margin ? floor * spacing : i < margin + intervals ? rents[i - margin] : 0;
    sums[i + 1] = sum.value();
  }
}

std::pair<std::size_t, double> Prices::locate(double time) const {
  const double place = std::min((time - first) / spacing, static_cast<double>(points));
  const double point = std::clamp(std::floor(place), 0.0, static_cast<double>(points - 2));
  return {static_cast<std::size_t>(point), place - point};
}

double Prices::until(double time) const {
  const auto [point, share] = locate(time);
  return sums[point] + share * (sums[point + 1] - sums[point]);
}

// Rent is never negative, so only those ends are priced at which the job's own cost is at most
// `most`. Beyond the margins a job's rent no longer changes.
void Shopper::add_stretches(const Step& mode, double most) {
  const auto reach = [&](double fee, double rate) {
    const double spare = most - mode.fixed - fee;
    return spare < 0 ? 0 : rate > 0 ? spare / rate : kNever;
  };
  const double from = std::max(mode.earliest, mode.open - reach(mode.early_fee, mode.early_rate));
  const double to = mode.close + reach(mode.tardy_fee, mode.tardy_rate);
  const double spacing = prices_.spacing;
  const double length = mode.lead / spacing;
  const double whole = std::floor(length);
  for (const bool starts_on_grid : {true, false}) {
    const double offset = starts_on_grid ? mode.lead : 0;
    const double first = std::max(std::ceil((from - offset - prices_.first) / spacing),
                                  starts_on_grid ? 0 : whole + 1);
    const double last =
        std::min(std::floor((to - offset - prices_.first) / spacing),
                 static_cast<double>(prices_.points - 1) - (starts_on_grid ? whole + 1 : 0));
    if (first > last) continue;
    const auto point = static_cast<std::size_t>(first);
    const kernels::Run run{
        .count = static_cast<std::size_t>(last - first) + 1,
        .on_grid = point,
        .off_grid = static_cast<std::size_t>(starts_on_grid ? first + whole : first - whole - 1),
        .share = starts_on_grid ? length - whole : 1 - (length - whole),
        .sign = starts_on_grid ? 1.0 : -1.0,
        .first_end = prices_.time_of(point) + offset,
        .spacing = spacing};
    const std::size_t needed = used_ + kernels::padded(run.count);
    if (costs_.size() < needed) costs_.resize(2 * needed);
    stretches_.push_back(
        {run, used_, kernels::cost_run(run, mode, prices_.sums.data(), &costs_[used_]), mode.lead});
    used_ = needed;
    work += 25 + 0.2 * static_cast<double>(run.count);
    if (length == whole) break;  // the other ends are the same ones
  }
}

Shopper::Choice Shopper::choose(const RelaxedJob& job, double toll, double softness,
                                double* gradient) {
  points_.clear();
  stretches_.clear();
  used_ = 0;
  const double bought = job.charge - toll;
  double least = bought;
  for (const Step& mode : job.modes) {
    const double free = std::max(mode.earliest, prices_.time_of(prices_.points - 1));
    for (const double end : {mode.earliest, mode.open, mode.close, free}) {
      if (end < mode.earliest || std::abs(end) >= kNever) continue;
      points_.push_back({mode.cost_at(end) + prices_.rent(mode, end), end, mode.lead});
      least = std::min(least, points_.back().cost);
    }
    work += 60;
  }
  const double most = least + kernels::kWeightless * softness;
  for (const Step& mode : job.modes) add_stretches(mode, most);
  for (const Stretch& stretch : stretches_) least = std::min(least, stretch.least);
  if (softness == 0) return {least + toll};

  const double heavy = least + kernels::kWeightless * softness;
  std::erase_if(points_, [&](const Point& point) { return point.cost >= heavy; });
  std::erase_if(stretches_, [&](const Stretch& stretch) { return stretch.least >= heavy; });
  double made = 0;
  double middles = 0;
  for (Point& point : points_) {
    made += point.cost = std::exp((least - point.cost) / softness);
    middles += point.cost * (point.end - point.lead / 2);
  }
  for (const Stretch& stretch : stretches_) {
    const double weight =
        kernels::weigh_run(stretch.run, least, softness, &costs_[stretch.first_cost], middles);
    made += weight;
    middles -= weight * stretch.lead / 2;
    work += 60 + 0.5 * static_cast<double>(stretch.run.count);
  }
  const double all = made + std::exp((least - bought) / softness);
  const auto add = [&](double time, double weight) {
    const auto [point, share] = prices_.locate(time);
    gradient[point] += weight * (1 - share);
    gradient[point + 1] += weight * share;
  };
  for (const Point& point : points_) {
    add(point.end, point.cost / all);
    add(point.end - point.lead, -point.cost / all);
  }
  for (const Stretch& stretch : stretches_)
    kernels::add_run_gradient(stretch.run, &costs_[stretch.first_cost], 1 / all, gradient);
  work += 50;
  return {least + toll, least + toll - softness * std::log(all), made / all,
          made > 0 ? middles / made : 0};
}

}  // namespace duewin::books
