#include "kernels/costs/theta.hpp"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/costs/theta.cpp"
#include <hwy/foreach_target.h>

#include "kernels/costs/theta-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace duewin::kernels::HWY_NAMESPACE {

void factors(double m, Slots& slots, std::size_t first, std::size_t last) {
  const V constant = all(convex_constant(m));
  for (std::size_t i = first; i < last; i += kLanes) {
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
void each_of(JobView jobs, const std::uint32_t* job, const Slots& slots, double* out) {
  constexpr std::size_t kBlock = 64;
  HWY_ALIGN double fields[Job::kFields * kBlock];
  const JobView block(fields, kBlock, jobs.convexity);
  for (std::size_t first = 0; first < slots.size; first += kBlock) {
    const std::size_t size = std::min(kBlock, slots.size - first);
    for (std::size_t i = 0; i < padded(size); ++i) {
      const double* from = jobs.data + job[first + std::min(i, size - 1)];
      for (std::size_t f = 0; f < Job::kFields; ++f) fields[f * kBlock + i] = from[f * jobs.stride];
    }
    for (std::size_t i = 0; i < size; i += kLanes)
      hn::StoreU(theta(block.lanes<Job>(i), slot_lanes(slots, first + i)), d, out + first + i);
  }
}

void each(const JobTable& jobs, const std::uint32_t* job, const Slots& slots, double* out) {
  DUEWIN_FOR_SHAPE(jobs, each_of, JobView(jobs), job, slots, out);
}

}  // namespace duewin::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace duewin::kernels {

HWY_EXPORT(factors);
HWY_EXPORT(row);
HWY_EXPORT(each);

double convex_constant(double m) {
  return std::pow(m, -m / (m + 1)) + std::pow(m, 1 / (m + 1));
}

JobTable::JobTable(Shape shape, double convex_exponent, std::span<const Job> jobs,
                   double log_position, const Extras& extras)
    : shape_(shape),
      is_extended_(!extras.plateaus.empty() || !extras.premiums.empty() || extras.log_stretch > 0),
      convexity_{convex_exponent},
      size_(jobs.size()),
      data_(fields() * stride()) {
  const std::size_t plain = fields() - (is_extended_ ? 2 : 0);
  for (std::size_t f = 0; f < plain; ++f) {
    for (std::size_t j = 0; j < size_; ++j) data_[f * stride() + j] = jobs[j][f];
  }
  if (is_extended_) {
    std::fill_n(&data_[plain * stride()], size_, kNoPlateau);
    std::ranges::copy(extras.plateaus, &data_[plain * stride()]);
    std::ranges::copy(extras.premiums, &data_[(plain + 1) * stride()]);
  }
  if ((convex_exponent == 0.5 || convex_exponent == 1 || convex_exponent == 2) &&
      std::ranges::all_of(jobs, [](const Job& job) { return job[kScale] > 0; }))
    convexity_.halves = static_cast<int>(2 * convex_exponent);

  // A convex slot's factor takes the logarithm of its weight, which may be from 1e-150 to 1e150.
  const double of_weight = convex_exponent > 0 ? 350 / (convex_exponent + 1) : 0;
  double of_job = 0;
  for (const Job& job : jobs) {
    const double learnt = std::abs(job[kExponent]) * log_position + extras.log_stretch;
    const double log_time = std::max(std::abs(job[kLowLogTime]), std::abs(job[kHighLogTime]));
    of_job = std::max(of_job, shape == Shape::clamped
                                  ? std::min(700.0, learnt * (convex_exponent + 1) + log_time)
                                  : learnt);
  }
  rounding_ = std::max(1e-14, 2 * std::numeric_limits<double>::epsilon() * (of_weight + of_job));
}

void JobTable::resize_like(const JobTable& source, std::size_t size) {
  shape_ = source.shape_;
  is_extended_ = source.is_extended_;
  convexity_ = source.convexity_;
  rounding_ = source.rounding_;
  size_ = size;
  data_.resize(fields() * stride());
  for (std::size_t f = 0; f < fields(); ++f)
    std::fill_n(&data_[f * stride() + size], stride() - size, 0.0);
}

void JobTable::gather(const JobTable& source, std::span<const std::uint32_t> indices,
                      std::size_t first, std::size_t last) {
  for (std::size_t f = 0; f < fields(); ++f) {
    const double* from = source.data() + f * source.stride();
    double* to = data_.data() + f * stride();
    for (std::size_t j = first; j < last; ++j) to[j] = from[indices[j]];
  }
}

void JobTable::gather(const JobTable& source, std::span<const std::uint32_t> indices) {
  resize_like(source, indices.size());
  gather(source, indices, 0, size_);
}

void Slots::resize(std::size_t slots, bool stretched) {
  size = slots;
  log_stretch.clear();
  if (stretched) log_stretch.resize(padded(size) + kPad);
  for (auto* values : {&log_position, &weight, &factor}) {
    values->resize(padded(size) + kPad);
    std::fill(values->begin() + static_cast<std::ptrdiff_t>(size), values->end(), 0.0);
  }
}

void Slots::gather(const Slots& source, std::span<const std::uint32_t> indices) {
  resize(indices.size(), !source.log_stretch.empty());
  for (std::size_t i = 0; i < size; ++i) {
    if (!log_stretch.empty()) log_stretch[i] = source.log_stretch[indices[i]];
    log_position[i] = source.log_position[indices[i]];
    weight[i] = source.weight[indices[i]];
    factor[i] = source.factor[indices[i]];
  }
}

void compute_factors(const JobTable& jobs, Slots& slots) {
  compute_factors(jobs, slots, 0, slots.size);
}

void compute_factors(const JobTable& jobs, Slots& slots, std::size_t first, std::size_t last) {
  if (jobs.convexity().exponent > 0) {
    HWY_DYNAMIC_DISPATCH(factors)(jobs.convexity().exponent, slots, first, last);
  } else {
    std::copy(slots.weight.data() + first, slots.weight.data() + last, slots.factor.data() + first);
  }
}

void theta_row(const JobTable& jobs, const Slots& slots, std::size_t slot, std::size_t first,
               std::size_t count, double* out) {
  HWY_DYNAMIC_DISPATCH(row)(jobs, slots, slot, first, count, out);
}

void theta_each(const JobTable& jobs, const std::uint32_t* job, const Slots& slots, double* out) {
  HWY_DYNAMIC_DISPATCH(each)(jobs, job, slots, out);
}

}  // namespace duewin::kernels
#endif
