#include "kernels/costs/pricing.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/costs/pricing.cpp"
#include <hwy/foreach_target.h>

#include "kernels/costs/theta-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace duewin::kernels::HWY_NAMESPACE {

// A test costs about as much as pricing three slots, so it does not pay on fewer than these.
constexpr std::size_t kFewSlots = 8;
constexpr std::size_t kFewJobs = 48;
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
    const auto [floor, room] = survey(from, stretch);
    if (room < pass_.tolerance) {
      const double* z = pass_.slots.log_position.data();
      for (std::size_t i = first; i < last; ++i)
        pass_.minima[i] = floor[0] + stretch.slope(floor) * (z[i] - z[first]);
      return;
    }
    const Survivors left =
        keep_below(from, floor[0] + room, floor[1] + room, scratch_.survivors[depth]);
    if (slots < 2 * kFewSlots) return finish(left, first, last);
    const std::size_t parts = slots < 4 * kFewSlots ? 2 : 4;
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

  /// A line below the minima of a stretch, and how far above it they can lie.
  struct Floor {
    std::array<double, 2> ends;
    double room;
  };

  /// Also leaves the ends of each job's line in the scratch memory.
  Floor survey(const Survivors from, const Stretch stretch) const {
    double* lefts = scratch_.lefts.data();
    double* rights = scratch_.rights.data();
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
    const std::array ends{least_lane(left.value), least_lane(right.value)};
    return {ends, headroom(from, stretch, ends, {left.place(ends[0]), right.place(ends[1])})};
  }

  /// The jobs whose line reaches down to `left` or to `right` at that end.
  Survivors keep_below(const Survivors from, double left, double right,
                       std::vector<double>& memory) const {
    const double* lefts = scratch_.lefts.data();
    const double* rights = scratch_.rights.data();
    std::int64_t* kept = scratch_.kept.data();
    std::size_t size = 0;
    // Listed from the mask's bits: Highway 1.0.3's Compress copies a 2 KiB table at every call.
    for (std::size_t block = 0; block < from.size; block += 64) {
      std::uint64_t bits = 0;
      for (std::size_t j = block; j < std::min(from.size, block + 64); j += kLanes) {
        std::uint8_t bytes[8];
        hn::StoreMaskBits(
            d, hn::Or(hn::LoadU(d, lefts + j) <= all(left), hn::LoadU(d, rights + j) <= all(right)),
            bytes);
        bits |= std::uint64_t{bytes[0]} << (j - block);
      }
      for (; bits != 0; bits &= bits - 1)
        kept[size++] = static_cast<std::int64_t>(block) + std::countr_zero(bits);
    }
    if (size > from.size / 8 * 7) return from;

    const std::size_t stride = padded(size);
    memory.resize(std::max(memory.size(), (Job::kFields + 2) * stride));
    double* fields = memory.data();
    double* prices = fields + Job::kFields * stride;
    double* columns = prices + stride;
    const hn::RebindToSigned<D> integers;
    hn::StoreU(hn::Zero(integers), integers, kept + size);
    for (std::size_t j = 0; j < size; j += kLanes) {
      const auto index = hn::LoadU(integers, kept + j);
      for (std::size_t f = 0; f < Job::kFields; ++f) {
        hn::StoreU(hn::GatherIndex(d, from.jobs.data + f * from.jobs.stride, index), d,
                   fields + f * stride + j);
      }
      const auto real = hn::FirstN(d, std::min(kLanes, size - j));
      hn::StoreU(hn::IfThenElse(real, hn::GatherIndex(d, from.prices, index), all(-kInf)), d,
                 prices + j);
      if (pass_.candidates == nullptr) continue;
      hn::StoreU(from.columns != nullptr ? hn::GatherIndex(d, from.columns, index)
                                         : hn::ConvertTo(d, index),
                 d, columns + j);
    }
    return {{fields, stride, from.jobs.convex_exponent}, prices, columns, size};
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
  const std::size_t jobs = std::max(scratch.kept.size(), pass.jobs.stride());
  scratch.lefts.resize(jobs);
  scratch.rights.resize(jobs);
  scratch.kept.resize(jobs);
  scratch.ceiling.resize(std::max(scratch.ceiling.size(), last + kPad));
  DUEWIN_FOR_SHAPE(pass.jobs, price_as, pass, first, last, scratch);
}

template <class Job>
void price_every_as(const PricingPass& pass, std::size_t first, std::size_t last) {
  constexpr std::size_t kBlock = 256;  // jobs whose fields stay in the first-level cache
  constexpr std::size_t kTogether = 4;
  const JobView jobs(pass.jobs);
  const Slots& slots = pass.slots;
  std::fill(pass.minima + first, pass.minima + last, kInf);
  HWY_ALIGN double growth[kBlock];
  for (std::size_t block = 0; block < pass.jobs.size(); block += kBlock) {
    const std::size_t size = std::min(kBlock, pass.jobs.size() - block);
    for (std::size_t slot = first; slot < last;) {
      const V z = all(slots.log_position[slot]);
      if (slot == first || slots.log_position[slot] != slots.log_position[slot - 1]) {
        for (std::size_t j = 0; j < size; j += kLanes)
          hn::Store(jobs.lanes<Job>(block + j).growth(z), d, growth + j);
      }
      std::size_t count = 1;
      while (count < kTogether && slot + count < last &&
             slots.log_position[slot + count] == slots.log_position[slot])
        ++count;
      Weight weights[kTogether];
      V best[kTogether];
      for (std::size_t i = 0; i < kTogether; ++i) {
        weights[i] = one_slot(slots, slot + std::min(i, count - 1)).weight;
        best[i] = all(kInf);
      }
      for (std::size_t j = 0; j < size; j += kLanes) {
        const Job job = jobs.lanes<Job>(block + j);
        const V price = hn::LoadU(d, pass.prices + block + j);
        for (std::size_t i = 0; i < kTogether; ++i) {
          best[i] = hn::Min(best[i], job.value(hn::Load(d, growth + j), z, weights[i]) - price);
        }
      }
      for (std::size_t i = 0; i < count; ++i, ++slot)
        pass.minima[slot] = std::min(pass.minima[slot], least_lane(best[i]));
    }
  }
}

void price_every(const PricingPass& pass, std::size_t first, std::size_t last) {
  DUEWIN_FOR_SHAPE(pass.jobs, price_every_as, pass, first, last);
}

}  // namespace duewin::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace duewin::kernels {

HWY_EXPORT(price);
HWY_EXPORT(price_every);

void price_every_job(const PricingPass& pass, std::size_t first, std::size_t last) {
  HWY_DYNAMIC_DISPATCH(price_every)(pass, first, last);
}

void price_slots(const PricingPass& pass, std::size_t first, std::size_t last,
                 PricingScratch& scratch) {
  HWY_DYNAMIC_DISPATCH(price)(pass, first, last, scratch);
}

}  // namespace duewin::kernels
#endif
