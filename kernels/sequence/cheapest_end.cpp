#include "kernels/sequence/cheapest_end.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/sequence/cheapest_end.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace duewin::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

double cost_points(const Run& run, const Step& step, const double* sums, double* costs) {
  const hn::ScalableTag<double> d;
  const auto all = [&](double value) HWY_ATTR { return hn::Set(d, value); };
  const auto zero = hn::Zero(d);
  const auto open = all(step.open - kSameTime * std::abs(step.open));
  const auto close = all(just_after(step.close));
  const auto count = all(static_cast<double>(run.count));
  const double* on_grid = sums + run.on_grid;
  const double* off_grid = sums + run.off_grid;
  auto least = all(kInf);
  auto index = hn::Iota(d, 0);
  for (std::size_t i = 0; i < run.count; i += hn::Lanes(d)) {
    const auto end = hn::MulAdd(index, all(run.spacing), all(run.first_end));
    const auto early = hn::MulAdd(all(step.open) - end, all(step.early_rate), all(step.early_fee));
    const auto tardy = hn::MulAdd(end - all(step.close), all(step.tardy_rate), all(step.tardy_fee));
    const auto own = hn::IfThenElse(end > close, tardy, hn::IfThenElse(end < open, early, zero));
    const auto low = hn::LoadU(d, off_grid + i);
    const auto rent = hn::MulAdd(hn::LoadU(d, off_grid + i + 1) - low, all(run.share),
                                 low - hn::LoadU(d, on_grid + i));
    const auto cost = hn::IfThenElse(
        index < count, hn::MulAdd(rent, all(run.sign), own + all(step.fixed)), all(kInf));
    hn::StoreU(cost, d, costs + i);
    least = hn::Min(least, cost);
    index += all(static_cast<double>(hn::Lanes(d)));
  }
  return hn::GetLane(hn::MinOfLanes(d, least));
}

double weigh_points(const Run& run, double least, double softness, double* costs,
                    double& weighted_ends) {
  const hn::ScalableTag<double> d;
  const auto floor = hn::Set(d, -kWeightless);
  auto total = hn::Zero(d);
  auto indices = hn::Zero(d);
  for (std::size_t i = 0; i < run.count; i += hn::Lanes(d)) {
    const auto power = (hn::Set(d, least) - hn::LoadU(d, costs + i)) * hn::Set(d, 1 / softness);
    auto weight = hn::Zero(d);
    if (const auto counts = power > floor; !hn::AllFalse(d, counts)) {
      weight = hn::IfThenElseZero(counts, hn::Exp(d, hn::Max(power, floor)));
      total += weight;
      indices = hn::MulAdd(weight, hn::Iota(d, static_cast<double>(i)), indices);
    }
    hn::StoreU(weight, d, costs + i);
  }
  const double sum = hn::GetLane(hn::SumOfLanes(d, total));
  weighted_ends += sum * run.first_end + run.spacing * hn::GetLane(hn::SumOfLanes(d, indices));
  return sum;
}

void add_multiple(const double* weights, std::size_t count, double factor, double* to) {
  const hn::ScalableTag<double> d;
  for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
    hn::StoreU(hn::MulAdd(hn::LoadU(d, weights + i), hn::Set(d, factor), hn::LoadU(d, to + i)), d,
               to + i);
  }
}

}  // namespace duewin::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace duewin::kernels {

HWY_EXPORT(cost_points);
HWY_EXPORT(weigh_points);
HWY_EXPORT(add_multiple);

double cost_run(const Run& run, const Step& step, const double* sums, double* costs) {
  return HWY_DYNAMIC_DISPATCH(cost_points)(run, step, sums, costs);
}

double weigh_run(const Run& run, double least, double softness, double* costs,
                 double& weighted_ends) {
  return HWY_DYNAMIC_DISPATCH(weigh_points)(run, least, softness, costs, weighted_ends);
}

void add_run_gradient(const Run& run, const double* weights, double scale, double* gradient) {
  const auto add = HWY_DYNAMIC_DISPATCH(add_multiple);
  scale *= run.sign;
  add(weights, run.count, -scale, gradient + run.on_grid);
  add(weights, run.count, scale * (1 - run.share), gradient + run.off_grid);
  add(weights, run.count, scale * run.share, gradient + run.off_grid + 1);
}

}  // namespace duewin::kernels
#endif
