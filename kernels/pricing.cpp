#include "kernels/pricing.hpp"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/pricing.cpp"
#include <hwy/foreach_target.h>

#include "kernels/theta-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace duewin::kernels::HWY_NAMESPACE {

// A test costs about as much as pricing three slots, so it does not pay on fewer than these.
constexpr std::size_t kFewSlots = 12;
constexpr std::size_t kFewJobs = 64;
constexpr std::size_t kMaxDepth = 40;

/// The jobs still in the running.
struct Survivors {
  JobView jobs;
  const double* prices;
  const double* columns;  ///< their numbers in the table; null while all are there
  std::size_t size;

  HWY_INLINE V columns_from(std::size_t first) const {
    return columns != nullptr ? hn::LoadU(d, columns + first)
                              : hn::Iota(d, 0) + all(static_cast<double>(first));
  }
};

/// The least value seen in each lane, and where.
struct ArgMin {
  V value;
  V where;

  HWY_INLINE void see(V values, V places) {
    where = hn::IfThenElse(values < value, places, where);
    value = hn::Min(value, values);
  }

  HWY_INLINE std::size_t place(double least) const {
    return static_cast<std::size_t>(
        least_lane(hn::IfThenElse(value == all(least), where, all(kInf))));
  }
};

template <class Job>
class Pricer {
 public:
  Pricer(const PricingPass& pass, PricingScratch& scratch) : pass_(pass), scratch_(scratch) {}

  void descend(const Survivors& from, std::size_t first, std::size_t last, std::size_t depth) {
    const std::size_t slots = last - first;
    if (slots < kFewSlots || from.size <= kFewJobs || depth == kMaxDepth) {
      return finish(from, first, last);
    }
    const Stretch stretch(pass_.jobs, pass_.slots, first, last);
    // Over a wide range of ln r, as among the first positions, the lines are too low to drop a job.
    const bool wide = stretch.half_width > 0.6;
    const Survivors left = wide ? from : filter(from, stretch, scratch_.survivors[depth]);
    if (slots < 2 * kFewSlots) return finish(left, first, last);
    const std::size_t parts = wide || slots < 4 * kFewSlots ? 2 : 4;
    for (std::size_t part = 0; part < parts; ++part) {
      descend(left, first + slots * part / parts, first + slots * (part + 1) / parts, depth + 1);
    }
  }

 private:
  void finish(const Survivors& from, std::size_t first, std::size_t last) const {
    for (std::size_t slot = first; slot < last; ++slot) {
      pass_.minima[slot] = pass_.candidates != nullptr ? select(from, slot) : least(from, slot);
    }
  }

  double least(const Survivors& from, std::size_t slot) const {
    const SlotLanes lanes = one_slot(pass_.slots, slot);
    V best = all(kInf);
    for (std::size_t j = 0; j < from.size; j += kLanes) {
      best = hn::Min(best, theta(from.jobs.lanes<Job>(j), lanes) - hn::LoadU(d, from.prices + j));
    }
    return least_lane(best);
  }

  double select(const Survivors& from, std::size_t slot) const {
    const SlotLanes lanes = one_slot(pass_.slots, slot);
    Candidates& out = pass_.candidates[slot];
    HWY_ALIGN double columns[kPad];
    V overall = all(kInf);
    for (std::size_t lane = 0; lane < kPad; lane += kLanes) {
      ArgMin best{all(kInf), all(0)};
      V cost = all(kInf);
      for (std::size_t j = lane; j < from.size; j += kPad) {
        const V entries = theta(from.jobs.lanes<Job>(j), lanes);
        const V values = entries - hn::LoadU(d, from.prices + j);
        cost = hn::IfThenElse(values < best.value, entries, cost);
        best.see(values, from.columns_from(j));
      }
      hn::StoreU(cost, d, out.cost.data() + lane);
      hn::Store(best.where, d, columns + lane);
      overall = hn::Min(overall, best.value);
    }
    for (std::size_t i = 0; i < kPad; ++i) out.column[i] = static_cast<std::int32_t>(columns[i]);
    return least_lane(overall);
  }

  /// How far the minima of the stretch can lie above the line with the given ends, seeing what
  /// the two `champions` achieve.
  double headroom(const Survivors& from, const Stretch& stretch, std::array<double, 2> ends,
                  std::array<std::size_t, 2> champions) const {
    double* ceiling = scratch_.ceiling.data();
    const Job a = from.jobs.one<Job>(champions[0]);
    const Job b = from.jobs.one<Job>(champions[1]);
    const double price_a = from.prices[champions[0]];
    const double price_b = from.prices[champions[1]];
    for (std::size_t i = stretch.first; i < stretch.last; i += kLanes) {
      const SlotLanes lanes = slot_lanes(pass_.slots, i);
      hn::StoreU(hn::Min(theta(a, lanes) - all(price_a), theta(b, lanes) - all(price_b)), d,
                 ceiling + i);
    }
    const double height = stretch.gaps(pass_.slots, ceiling, ends)[1];
    return height + kStretchRounding * (std::abs(height) + std::abs(ends[0]) + std::abs(ends[1]) +
                                        std::abs(price_a) + std::abs(price_b));
  }

  Survivors filter(const Survivors& from, const Stretch& stretch,
                   std::vector<double>& memory) const {
    const std::size_t stride = padded(from.size) + kPad;
    memory.resize(std::max(memory.size(), (Job::kFields + 4) * stride));
    double* prices = memory.data() + Job::kFields * stride;
    double* columns = prices + stride;
    double* lefts = columns + stride;
    double* rights = lefts + stride;

    ArgMin left{all(kInf), all(0)};
    ArgMin right = left;
    V places = hn::Iota(d, 0);
    for (std::size_t j = 0; j < from.size; j += kLanes, places = places + all(kLanes)) {
      const Ends line = line_below(from.jobs.lanes<Job>(j), stretch);
      const V price = hn::LoadU(d, from.prices + j);
      hn::StoreU(line.left - price, d, lefts + j);
      hn::StoreU(line.right - price, d, rights + j);
      left.see(line.left - price, places);
      right.see(line.right - price, places);
    }
    const std::array floor{least_lane(left.value), least_lane(right.value)};
    const double room =
        headroom(from, stretch, floor, {left.place(floor[0]), right.place(floor[1])});

    std::size_t size = 0;
    for (std::size_t j = 0; j < from.size; j += kLanes) {
      const auto keep = hn::Or(hn::LoadU(d, lefts + j) <= all(floor[0] + room),
                               hn::LoadU(d, rights + j) <= all(floor[1] + room));
      if (hn::AllFalse(d, keep)) continue;
      const Job job = from.jobs.lanes<Job>(j);
      for (std::size_t f = 0; f < Job::kFields; ++f) {
        hn::StoreU(hn::Compress(job.field[f], keep), d, memory.data() + f * stride + size);
      }
      hn::StoreU(hn::Compress(hn::LoadU(d, from.prices + j), keep), d, prices + size);
      hn::StoreU(hn::Compress(from.columns_from(j), keep), d, columns + size);
      size += hn::CountTrue(d, keep);
    }
    for (std::size_t f = 0; f < Job::kFields; ++f)
      hn::StoreU(all(0), d, memory.data() + f * stride + size);
    hn::StoreU(all(-kInf), d, prices + size);
    return {{memory.data(), stride, from.jobs.convex_exponent}, prices, columns, size};
  }

  const PricingPass& pass_;
  PricingScratch& scratch_;
};

template <class Job>
void price_as(const PricingPass& pass, std::size_t first, std::size_t last,
              PricingScratch& scratch) {
  Pricer<Job>(pass, scratch)
      .descend({JobView(pass.jobs), pass.prices, nullptr, pass.jobs.size()}, first, last, 0);
}

void price(const PricingPass& pass, std::size_t first, std::size_t last, PricingScratch& scratch) {
  scratch.survivors.resize(kMaxDepth);
  scratch.ceiling.resize(std::max(scratch.ceiling.size(), last + kPad));
  DUEWIN_FOR_SHAPE(pass.jobs, price_as, pass, first, last, scratch);
}

}  // namespace duewin::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace duewin::kernels {

HWY_EXPORT(price);

void price_slots(const PricingPass& pass, std::size_t first, std::size_t last,
                 PricingScratch& scratch) {
  HWY_DYNAMIC_DISPATCH(price)(pass, first, last, scratch);
}

}  // namespace duewin::kernels
#endif
