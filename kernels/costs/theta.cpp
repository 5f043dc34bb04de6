#include "kernels/costs/theta.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/costs/theta.cpp"
#include <hwy/foreach_target.h>

#include "kernels/costs/theta-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace duewin::kernels::HWY_NAMESPACE {

void factors(double m, Slots& slots) {
  const V constant = all(convex_constant(m));
  for (std::size_t i = 0; i < slots.size; i += kLanes) {
    const V weight = hn::LoadU(d, &slots.weight[i]);
    const auto positive = weight > all(0);
    const V root = exponential(hn::Log(d, hn::IfThenElse(positive, weight, all(1))) / all(m + 1));
    hn::StoreU(hn::IfThenElseZero(positive, constant * root), d, &slots.factor[i]);
  }
}

template <class Job>
void row_of(JobView jobs, const Slots& slots, std::size_t slot, std::size_t first,
            std::size_t count, double* out) {
  const SlotLanes lanes = one_slot(slots, slot);
  for (std::size_t i = 0; i < padded(count); i += kLanes) {
    hn::StoreU(theta(jobs.lanes<Job>(first + i), lanes), d, out + i);
  }
}

void row(const JobTable& jobs, const Slots& slots, std::size_t slot, std::size_t first,
         std::size_t count, double* out) {
  DUEWIN_FOR_SHAPE(jobs, row_of, JobView(jobs), slots, slot, first, count, out);
}

template <class Job>
double trace_of(JobView jobs, const Slots& slots) {
  V sum = all(0);
  for (std::size_t i = 0; i < slots.size; i += kLanes) {
    const V entries = theta(jobs.lanes<Job>(i), slot_lanes(slots, i));
    sum = sum + hn::IfThenElseZero(hn::FirstN(d, std::min(kLanes, slots.size - i)), entries);
  }
  return hn::GetLane(hn::SumOfLanes(d, sum));
}

double trace(const JobTable& jobs, const Slots& slots) {
  return DUEWIN_FOR_SHAPE(jobs, trace_of, JobView(jobs), slots);
}

}  // namespace duewin::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace duewin::kernels {

HWY_EXPORT(factors);
HWY_EXPORT(row);
HWY_EXPORT(trace);

JobTable::JobTable(Shape shape, double convex_exponent, std::span<const Job> jobs)
    : shape_(shape),
      convex_exponent_(convex_exponent),
      size_(jobs.size()),
      data_(fields() * stride()) {
  for (std::size_t f = 0; f < fields(); ++f) {
    for (std::size_t j = 0; j < size_; ++j) data_[f * stride() + j] = jobs[j][f];
  }
}

void JobTable::gather(const JobTable& source, std::span<const std::uint32_t> indices) {
  shape_ = source.shape_;
  convex_exponent_ = source.convex_exponent_;
  size_ = indices.size();
  data_.resize(fields() * stride());
  for (std::size_t f = 0; f < fields(); ++f) {
    const double* from = source.data() + f * source.stride();
    double* to = data_.data() + f * stride();
    for (std::size_t j = 0; j < size_; ++j) to[j] = from[indices[j]];
    std::fill(to + size_, to + stride(), 0.0);
  }
}

void Slots::resize(std::size_t slots) {
  size = slots;
  for (auto* values : {&log_position, &weight, &factor}) values->assign(padded(size) + kPad, 0.0);
}

void compute_factors(const JobTable& jobs, Slots& slots) {
  if (jobs.convex_exponent() > 0) {
    HWY_DYNAMIC_DISPATCH(factors)(jobs.convex_exponent(), slots);
  } else {
    slots.factor = slots.weight;
  }
}

void theta_row(const JobTable& jobs, const Slots& slots, std::size_t slot, std::size_t first,
               std::size_t count, double* out) {
  HWY_DYNAMIC_DISPATCH(row)(jobs, slots, slot, first, count, out);
}

double theta_trace(const JobTable& jobs, const Slots& slots) {
  return HWY_DYNAMIC_DISPATCH(trace)(jobs, slots);
}

}  // namespace duewin::kernels
#endif
