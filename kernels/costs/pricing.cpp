#include "kernels/costs/pricing.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <span>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/costs/pricing.cpp"
#include <hwy/foreach_target.h>

#include "kernels/costs/patch-inl.hpp"
#include "kernels/tuning.hpp"

HWY_BEFORE_NAMESPACE();
namespace duewin::kernels::HWY_NAMESPACE {

constexpr std::size_t kMaxDepth = 64;
constexpr std::size_t kEntriesPerPoll = 2'000'000;

/// The jobs still in the running.
struct Survivors {
  JobView jobs;
  const double* prices;
  const double* numbers;  ///< in the table; null while all are there
  std::size_t size;

  HWY_INLINE double number(std::size_t index) const {
    return numbers != nullptr ? numbers[index] : static_cast<double>(index);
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
  /// For up to so many jobs, and slots before `last`.
  Pricer(const PricingPass& pass, PricingScratch& scratch, std::size_t jobs, std::size_t last)
      : pass_(pass), scratch_(scratch) {
    scratch.survivors.resize(kMaxDepth);
    jobs = std::max(scratch.kept.size(), padded(jobs) + kPad);
    for (auto* values : {&scratch.centres, &scratch.alongs, &scratch.acrosses})
      values->resize(jobs);
    scratch.kept.resize(jobs);
    for (auto* values : {&scratch.ceiling, &scratch.floor})
      values->resize(std::max(values->size(), last + kPad));
  }

  /// `thinned` says that only the best of the jobs that do not learn is left; see thin().
  void descend(const Survivors& from, std::size_t first, std::size_t last, std::size_t depth,
               bool thinned) {
    const std::size_t slots = last - first;
    if (slots * from.size < tuning::kFewEntries || from.size <= tuning::kFewJobsOnPatch ||
        slots < 3 || depth == kMaxDepth) {
      return finish(from, first, last);
    }
    count_work(from.size);
    const Patch patch = make_patch(pass_.jobs.shape(), pass_.slots, first, last);
    if (!thinned && patch.weight[0] == patch.weight[1] && patch.has_one_stretch &&
        slots > tuning::kLeafSlots)
      return descend(thin(from, patch, depth), first, last, depth + 1, true);

    const Corners corners = survey(from, patch);
    draw_ceiling(from, patch, corners);
    if (pass_.tolerance > 0 && settle_for_floor(patch, corners)) return;
    const Survivors left = keep_below(
        from, plane_above(pass_.jobs.shape(), pass_.slots, patch, scratch_.ceiling.data()), depth);
    if (slots <= tuning::kLeafSlots) return finish(left, first, last);
    // In the later parts, more jobs have reached their plateaus.
    thinned = thinned && !Job::kIsExtended;
    const std::size_t parts = slots < 4 * tuning::kLeafSlots ? 2 : 4;
    std::array<std::size_t, 5> cuts{first};
    for (std::size_t part = 1; part <= parts; ++part) {
      const std::size_t cut = cut_at(patch, static_cast<double>(part) / static_cast<double>(parts));
      cuts[part] = std::min(last, first + (cut - first + 7) / 8 * 8);
    }
    if (pass_.fork && slots + left.size / 4 > tuning::kWorthForking) {
      // Other tasks may use this thread's memory meanwhile, so the survivors are taken out of it.
      auto survivors = std::exchange(scratch_.survivors, {});
      pass_.fork(parts, 25.0 * static_cast<double>(4 * slots + left.size),
                 [&](std::size_t part, PricingScratch& scratch) {
                   Pricer(pass_, scratch, left.size, cuts[part + 1])
                       .descend(left, cuts[part], cuts[part + 1], 0, thinned);
                 });
      scratch_.survivors = std::move(survivors);
    } else {
      for (std::size_t part = 0; part < parts; ++part)
        descend(left, cuts[part], cuts[part + 1], depth + 1, thinned);
    }
  }

 private:
  /// At the patch's corners (x, y) = (−1, −1), (1, −1), (−1, 1) and (1, 1): the lowest plane's
  /// height, and whose it is.
  struct Corners {
    std::array<double, 4> least;
    std::array<std::size_t, 4> champion;
  };

  void count_work(std::size_t entries) {
    unpolled_ += entries;
    if (unpolled_ < kEntriesPerPoll || !pass_.poll) return;
    unpolled_ = 0;
    pass_.poll();
  }

  void finish(const Survivors& from, std::size_t first, std::size_t last) {
    for (std::size_t slot = first; slot < last; slot += kLanes) {
      count_work(from.size * kLanes);
      const std::size_t count = std::min(kLanes, last - slot);
      if (pass_.winners != nullptr) {
        finish_with_winners(from, slot, count);
      } else if (2 * count <= kLanes && from.size > kLanes) {
        for (std::size_t i = 0; i < count; ++i) pass_.minima[slot + i] = least(from, slot + i);
      } else {
        const SlotLanes lanes = slot_lanes(pass_.slots, slot);
        V best = all(kInf);
        for (std::size_t j = 0; j < from.size; ++j)
          best = hn::Min(best, theta(from.jobs.one<Job>(j), lanes) - all(from.prices[j]));
        store(best, count, pass_.minima + slot);
      }
    }
  }

  static HWY_INLINE void store(V values, std::size_t count, double* to) {
    if (count == kLanes) return hn::StoreU(values, d, to);
    HWY_ALIGN double lanes[kLanes];
    hn::Store(values, d, lanes);
    std::copy_n(lanes, count, to);
  }

  double least(const Survivors& from, std::size_t slot) const {
    const SlotLanes lanes = one_slot(pass_.slots, slot);
    V best = all(kInf);
    for (std::size_t j = 0; j < from.size; j += kLanes)
      best = hn::Min(best, theta(from.jobs.lanes<Job>(j), lanes) - hn::LoadU(d, from.prices + j));
    return least_lane(best);
  }

  void finish_with_winners(const Survivors& from, std::size_t slot, std::size_t count) const {
    const SlotLanes lanes = slot_lanes(pass_.slots, slot);
    ArgMin best{all(kInf), all(0)};
    ArgMin second = best;
    for (std::size_t j = 0; j < from.size; ++j) {
      const V values = theta(from.jobs.one<Job>(j), lanes) - all(from.prices[j]);
      const V place = hn::ConvertTo(d, hn::Set(hn::RebindToSigned<D>(), j));
      second.see(hn::Max(values, best.value),
                 hn::IfThenElse(values < best.value, best.where, place));
      best.see(values, place);
    }
    store(best.value, count, pass_.minima + slot);
    HWY_ALIGN double places[2][kLanes];
    hn::Store(best.where, d, places[0]);
    hn::Store(second.where, d, places[1]);
    for (std::size_t i = 0; i < count; ++i) {
      for (std::size_t rank = 0; rank < 2; ++rank) {
        pass_.winners[slot + i][rank] =
            static_cast<std::int32_t>(from.number(static_cast<std::int32_t>(places[rank][i])));
      }
    }
  }

  // Where all slots have one weight, a job that does not learn, or no longer does, costs the same
  // in each. Such jobs can tie by the thousand, and no plane would drop them, so only the best of
  // them is kept.
  Survivors thin(const Survivors& from, const Patch& patch, std::size_t depth) const {
    const SlotLanes lanes = one_slot(pass_.slots, patch.first);
    double* values = scratch_.centres.data();
    for (std::size_t j = 0; j < from.size; j += kLanes) {
      hn::StoreU(theta(from.jobs.lanes<Job>(j), lanes) - hn::LoadU(d, from.prices + j), d,
                 values + j);
    }
    const double* exponent = from.jobs.data + JobTable::kExponent * from.jobs.stride;
    const double* plateau = from.jobs.data + (Job::kFields - 2) * from.jobs.stride;
    const double earliest = patch.log_position.middle - patch.log_position.radius - 1e-12;
    std::size_t size = 0;
    std::size_t best = kNone;
    for (std::size_t j = 0; j < from.size; ++j) {
      if (exponent[j] != 0 && !(Job::kIsExtended && plateau[j] < earliest)) {
        scratch_.kept[size++] = j;
      } else if (best == kNone || values[j] < values[best]) {
        best = j;
      }
    }
    if (best != kNone) scratch_.kept[size++] = best;
    return size == from.size ? from : collect(from, size, depth);
  }

  /// Also leaves each job's plane, less its price, in the scratch memory.
  Corners survey(const Survivors from, const Patch patch) const {
    double* centres = scratch_.centres.data();
    double* alongs = scratch_.alongs.data();
    double* acrosses = scratch_.acrosses.data();
    const ArgMin none{all(kInf), all(0)};
    ArgMin corner[4] = {none, none, none, none};
    V places = hn::Iota(d, 0);
    // In one long loop, each step would wait for the one before. The processor overlaps the turns
    // of short loops.
    for (std::size_t block = 0; block < from.size; block += tuning::kJobsPerBlock) {
      const std::size_t end = std::min(from.size, block + tuning::kJobsPerBlock);
      for (std::size_t j = block; j < end; j += kLanes) {
        const Growth growth = growth_at_contact(from.jobs.lanes<Job>(j), patch);
        hn::StoreU(growth.size, d, centres + j);
        hn::StoreU(growth.log, d, alongs + j);
      }
      for (std::size_t j = block; j < end; j += kLanes) {
        const Planes plane = plane_below(from.jobs.lanes<Job>(j), patch,
                                         {hn::LoadU(d, centres + j), hn::LoadU(d, alongs + j)});
        hn::StoreU(plane.centre - hn::LoadU(d, from.prices + j), d, centres + j);
        hn::StoreU(plane.along, d, alongs + j);
        hn::StoreU(plane.across, d, acrosses + j);
      }
      for (std::size_t j = block; j < end; j += kLanes, places = places + all(kLanes)) {
        const V along = hn::LoadU(d, alongs + j);
        const V low = hn::LoadU(d, centres + j) - hn::LoadU(d, acrosses + j);
        const V high = hn::LoadU(d, centres + j) + hn::LoadU(d, acrosses + j);
        corner[0].see(low - along, places);
        corner[1].see(low + along, places);
        corner[2].see(high - along, places);
        corner[3].see(high + along, places);
      }
    }
    Corners corners{};
    for (std::size_t i = 0; i < 4; ++i) {
      corners.least[i] = least_lane(corner[i].value);
      corners.champion[i] = corner[i].place(corners.least[i]);
    }
    return corners;
  }

  /// What the champions achieve in each slot. The minima are no higher.
  void draw_ceiling(const Survivors& from, const Patch& patch, const Corners& corners) const {
    double* ceiling = scratch_.ceiling.data();
    for (std::size_t c = 0; c < 4; ++c) {
      const std::size_t champion = corners.champion[c];
      const auto earlier = std::span(corners.champion).first(c);
      if (std::find(earlier.begin(), earlier.end(), champion) != earlier.end()) continue;
      const Job job = from.jobs.one<Job>(champion);
      const V price = all(from.prices[champion]);
      for (std::size_t i = patch.first; i < patch.last; i += kLanes) {
        const V value = theta(job, slot_lanes(pass_.slots, i)) - price;
        hn::StoreU(c == 0 ? value : hn::Min(value, hn::LoadU(d, ceiling + i)), d, ceiling + i);
      }
    }
  }

  // The least of several planes is concave, so it lies above the surface through its corners. That
  // floor is the result if it is close enough to the ceiling.
  bool settle_for_floor(const Patch& patch, const Corners& corners) const {
    const auto& [a, b, c, e] = corners.least;
    const double rounding = 1e-15 * (std::abs(a) + std::abs(b) + std::abs(c) + std::abs(e));
    const V centre = all((a + b + c + e) / 4 - rounding);
    const V along = all(((b - a) + (e - c)) / 4);
    const V across = all(((c - a) + (e - b)) / 4);
    const V twist = all(((e - c) - (b - a)) / 4);
    const Coordinates at(pass_.jobs.shape(), pass_.slots, patch);
    double* floor = scratch_.floor.data();
    V room = all(0);
    V widest = room;
    for (std::size_t i = patch.first; i < patch.last; i += kLanes) {
      const V x = at.x(i);
      const V value =
          hn::MulAdd(hn::MulAdd(twist, x, across), at.y(i), hn::MulAdd(along, x, centre));
      hn::StoreU(value, d, floor + i);
      const V own = hn::IfThenElseZero(lanes_before(i, patch.last),
                                       hn::LoadU(d, &scratch_.ceiling[i]) - value);
      room = room + own;
      widest = hn::Max(widest, own);
    }
    if (!(lane_sum(room) <= pass_.tolerance * static_cast<double>(patch.last - patch.first)) ||
        (pass_.in_each_slot && greatest_lane(widest) > pass_.tolerance))
      return false;
    std::copy(floor + patch.first, floor + patch.last, pass_.minima + patch.first);
    return true;
  }

  /// The jobs whose plane does not clear the ceiling.
  Survivors keep_below(const Survivors from, const Plane ceiling, std::size_t depth) const {
    const double* centres = scratch_.centres.data();
    const double* alongs = scratch_.alongs.data();
    const double* acrosses = scratch_.acrosses.data();
    std::uint32_t* kept = scratch_.kept.data();
    std::size_t size = 0;
    // Listed from the mask's bits: Highway 1.0.3's Compress copies a 2 KiB table at every call.
    for (std::size_t block = 0; block < from.size; block += 64) {
      std::uint64_t bits = 0;
      for (std::size_t j = block; j < std::min(from.size, block + 64); j += kLanes) {
        const Planes plane{hn::LoadU(d, centres + j), hn::LoadU(d, alongs + j),
                           hn::LoadU(d, acrosses + j)};
        std::uint8_t bytes[8];
        hn::StoreMaskBits(d, plane.clearance(ceiling) <= all(0), bytes);
        bits |= std::uint64_t{bytes[0]} << (j - block);
      }
      for (; bits != 0; bits &= bits - 1) kept[size++] = block + std::countr_zero(bits);
    }
    return size == 0 || size > from.size / 4 * 3 ? from : collect(from, size, depth);
  }

  /// The first `size` jobs of the scratch memory's list.
  Survivors collect(const Survivors from, std::size_t size, std::size_t depth) const {
    const std::uint32_t* kept = scratch_.kept.data();
    const std::size_t stride = padded(size);
    std::vector<double>& memory = scratch_.survivors[depth];
    memory.resize(std::max(memory.size(), (Job::kFields + 2) * stride));
    double* fields = memory.data();
    double* prices = fields + Job::kFields * stride;
    double* numbers = prices + stride;
    for (std::size_t f = 0; f < Job::kFields; ++f)
      hn::StoreU(all(0), d, fields + f * stride + (size - 1) / kLanes * kLanes);
    hn::StoreU(all(-kInf), d, prices + (size - 1) / kLanes * kLanes);
    for (std::size_t j = 0; j < size; ++j) {
      const std::size_t job = kept[j];
      for (std::size_t f = 0; f < Job::kFields; ++f)
        fields[f * stride + j] = from.jobs.data[f * from.jobs.stride + job];
      prices[j] = from.prices[job];
    }
    if (pass_.winners != nullptr) {
      for (std::size_t j = 0; j < size; ++j) numbers[j] = from.number(kept[j]);
    }
    return {{fields, stride, from.jobs.convexity}, prices, numbers, size};
  }

  const PricingPass& pass_;
  PricingScratch& scratch_;
  std::size_t unpolled_ = 0;
};

template <class Job>
void price_as(const PricingPass& pass, std::size_t first, std::size_t last,
              PricingScratch& scratch) {
  Pricer<Job>(pass, scratch, pass.jobs.size(), last)
      .descend({JobView(pass.jobs), pass.prices, nullptr, pass.jobs.size()}, first, last, 0, false);
}

void price(const PricingPass& pass, std::size_t first, std::size_t last, PricingScratch& scratch) {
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
