// The three shapes of θ on vectors, compiled once per target.
//
// Each shape gives `value`, and `ends`: the two ends of a line in ln r that lies below θ at one
// weight, given the slope of ln G along ln r. All shapes rise with the weight and are concave in
// it.
#if defined(DUEWIN_THETA_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef DUEWIN_THETA_INL
#undef DUEWIN_THETA_INL
#else
#define DUEWIN_THETA_INL
#endif

#include <algorithm>
#include <numbers>

#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

#include "kernels/costs/theta.hpp"

HWY_BEFORE_NAMESPACE();
namespace duewin::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using D = hn::ScalableTag<double>;
using V = hn::Vec<D>;
using F = JobTable;
inline constexpr D d;
inline constexpr std::size_t kLanes = hn::MaxLanes(d);

HWY_INLINE V all(double value) {
  return hn::Set(d, value);
}

HWY_INLINE double least_lane(V v) {
  return hn::GetLane(hn::MinOfLanes(d, v));
}

HWY_INLINE double greatest_lane(V v) {
  return hn::GetLane(hn::MaxOfLanes(d, v));
}

HWY_INLINE double lane_sum(V v) {
  return hn::GetLane(hn::SumOfLanes(d, v));
}

/// The lanes of a vector loaded at `index` that lie before `last`.
HWY_INLINE auto lanes_before(std::size_t index, std::size_t last) {
  return hn::FirstN(d, std::min(kLanes, last - index));
}

/// e^x for |x| ≤ 700, within two units in the last place. Highway's Exp covers all doubles, which
/// nearly doubles the instructions.
HWY_INLINE V exponential(V x) {
  // Adding this rounds to an integer, and leaves that integer in the low bits.
  const V shifter = all(0x1.8p52);
  const V shifted = hn::MulAdd(x, all(std::numbers::log2e), shifter);
  const V twos = shifted - shifter;
  const V f =
      hn::NegMulAdd(twos, all(0x1.a39ef35793c76p-33), hn::NegMulAdd(twos, all(0x1.62e42feep-1), x));
  // (e^f - 1 - f) / f^2, interpolated at Chebyshev points of |f| ≤ ln 2 / 2.
  const V f2 = f * f;
  const V f4 = f2 * f2;
  const auto pair = [&](double low, double high)
                        HWY_ATTR { return hn::MulAdd(f, all(high), all(low)); };
  const V low = hn::MulAdd(f2, pair(0.041666666666624136, 0.008333333333330063),
                           pair(0.5000000000000001, 0.16666666666666669));
  const V high = hn::MulAdd(f4, pair(2.7620085455018414e-07, 2.510038319586702e-08),
                            hn::MulAdd(f2, pair(2.4801521302241082e-05, 2.7557268464831627e-06),
                                       pair(0.001388888891720967, 0.00019841269863050506)));
  const V power = hn::MulAdd(f2, hn::MulAdd(f4, high, low), f) + all(1);
  const hn::RebindToUnsigned<D> bits;
  return hn::BitCast(d, hn::BitCast(bits, power) + hn::ShiftLeft<52>(hn::BitCast(bits, shifted)));
}

struct Weight {
  V phi;
  V factor;
};

/// What a slot does to a job's time.
struct Place {
  V log_position;
  V log_stretch;
};

struct Growth {
  V size;  ///< G
  V log;   ///< of G / scale
};

struct Ends {
  V left;
  V right;
};

/// `reach` is how far the two ends lie from the point of contact.
HWY_INLINE Ends tangent(V value, V slope, const Ends& reach) {
  return {hn::MulAdd(slope, reach.left, value), hn::MulAdd(slope, reach.right, value)};
}

// The constructors are declared, since GCC would compile implicit ones without the target's
// instructions. On ARM it then refuses to inline those of the vectors.
template <std::size_t kCount>
struct Fields {
  HWY_INLINE Fields() = default;

  static constexpr std::size_t kFields = kCount;
  static constexpr bool kIsExtended = false;
  V field[kCount + 2];  ///< the last two are for Extended
  V convex_exponent;
  int halves;  ///< see Convexity

  HWY_INLINE Growth grown(V log) const { return {field[F::kScale] * exponential(log), log}; }
  HWY_INLINE Growth growth(const Place& place) const {
    return grown(field[F::kExponent] * place.log_position);
  }
  /// Of ln G along ln r, where the logarithm of the stretch has the slope `rise`.
  HWY_INLINE V slope(V /*log_position*/, V /*rise*/) const { return field[F::kExponent]; }
};

struct Power : Fields<2> {
  HWY_INLINE Power() = default;

  HWY_INLINE V value(Growth growth, Weight w) const { return growth.size * w.factor; }

  // Convex in ln r: the tangent.
  HWY_INLINE Ends ends(Growth growth, V slope, const Ends& reach, Weight w) const {
    return tangent(growth.size * w.factor, growth.size * w.factor * slope, reach);
  }
};

struct Linear : Fields<6> {
  HWY_INLINE Linear() = default;

  HWY_INLINE V cost(V base, V cut, V phi) const {
    return hn::MulAdd(phi, base - cut, hn::MulAdd(field[F::kRate], cut, field[F::kOffset]));
  }

  HWY_INLINE V value(Growth growth, Weight w) const {
    const V base = growth.size;
    const V most = hn::IfThenElse(field[F::kRate] < w.phi, field[F::kHigh], field[F::kLow]);
    return cost(base, hn::Min(base, most), w.phi);
  }

  // θ rises with the base time, so that may be replaced by its tangent. Where compression pays, θ
  // is the greater of two lines in the base time, and the one that holds at the contact is kept.
  // Elsewhere it is the lesser of two, which lies above its chord.
  HWY_INLINE Ends ends(Growth growth, V slope, const Ends& reach, Weight w) const {
    const V base = growth.size;
    const auto pays = field[F::kRate] < w.phi;
    const auto partly = base > field[F::kHigh];
    const auto [left, right] = tangent(base, base * slope, reach);
    const V left_cut = hn::IfThenElse(pays, hn::IfThenElse(partly, field[F::kHigh], left),
                                      hn::Min(left, field[F::kLow]));
    const V right_cut = hn::IfThenElse(pays, hn::IfThenElse(partly, field[F::kHigh], right),
                                       hn::Min(right, field[F::kLow]));
    return {cost(left, left_cut, w.phi), cost(right, right_cut, w.phi)};
  }
};

struct Clamped : Fields<6> {
  HWY_INLINE Clamped() = default;

  /// θ, and in `time_cost` its part φ·t.
  HWY_INLINE V split(Growth growth, Weight w, V& time_cost) const {
    const V free = growth.size * w.factor;
    const V power = convex_exponent + all(1);
    const V free_time_cost = free * (all(1) / power);
    const V spend = free_time_cost * convex_exponent;
    const auto high = spend >= field[F::kHigh];
    const auto clamped = hn::Or(high, spend < field[F::kLow]);
    time_cost = free_time_cost;
    if (hn::AllFalse(d, clamped)) return free;
    const V bound = hn::IfThenElse(high, field[F::kHigh], field[F::kLow]);
    V clamped_cost;
    if (halves == 0) {
      const V log_time = hn::MulAdd(
          power, growth.log, hn::IfThenElse(high, field[F::kHighLogTime], field[F::kLowLogTime]));
      // Only a weight of zero can select a time beyond the range of exponential().
      clamped_cost = w.phi * exponential(hn::Clamp(log_time, all(-700), all(700)));
    } else {
      // The time goes by the resource to the power −m. The padding has a bound of zero.
      const V ratio = spend / hn::Max(bound, all(1e-300));
      clamped_cost = free_time_cost * (halves == 1 ? hn::Sqrt(ratio) : ratio);
      if (halves == 4) clamped_cost = clamped_cost * ratio;
    }
    time_cost = hn::IfThenElse(clamped, clamped_cost, free_time_cost);
    return hn::IfThenElse(clamped, clamped_cost + bound, free);
  }

  HWY_INLINE V value(Growth growth, Weight w) const {
    V time_cost;
    return split(growth, w, time_cost);
  }

  // Convex in ln r, being a minimum over ln u of a function that is convex in both: the tangent.
  HWY_INLINE Ends ends(Growth growth, V slope, const Ends& reach, Weight w) const {
    V time_cost;
    const V value = split(growth, w, time_cost);
    return tangent(value, time_cost * slope * (convex_exponent + all(1)), reach);
  }
};

/// A shape with a premium, that heeds a slot's stretch, and whose ln r stops rising at the job's
/// plateau. Only a job that learns has a plateau, so its base time is still convex in ln r.
template <class Plain>
struct Extended : Plain {
  HWY_INLINE Extended() = default;

  static constexpr std::size_t kFields = Plain::kFields + 2;
  static constexpr bool kIsExtended = true;

  HWY_INLINE V plateau() const { return this->field[Plain::kFields]; }
  HWY_INLINE V premium() const { return this->field[Plain::kFields + 1]; }

  HWY_INLINE Growth growth(const Place& place) const {
    return this->grown(hn::MulAdd(this->field[F::kExponent], hn::Min(place.log_position, plateau()),
                                  place.log_stretch));
  }
  HWY_INLINE V slope(V log_position, V rise) const {
    return hn::IfThenElseZero(log_position < plateau(), this->field[F::kExponent]) + rise;
  }
  HWY_INLINE V value(Growth growth, Weight w) const { return Plain::value(growth, w) + premium(); }
  HWY_INLINE Ends ends(Growth growth, V slope, const Ends& reach, Weight w) const {
    const auto [left, right] = Plain::ends(growth, slope, reach, w);
    return {left + premium(), right + premium()};
  }
};

/// Arrays of job fields, `stride` apart.
struct JobView {
  const double* data;
  std::size_t stride;
  Convexity convexity;

  JobView(const double* fields, std::size_t apart, Convexity convex)
      : data(fields), stride(apart), convexity(convex) {}
  explicit JobView(const JobTable& jobs) : JobView(jobs.data(), jobs.stride(), jobs.convexity()) {}

  /// The jobs from `first` on, one per lane.
  template <class Job>
  HWY_INLINE Job lanes(std::size_t first) const {
    Job job;
    for (std::size_t f = 0; f < Job::kFields; ++f) {
      job.field[f] = hn::LoadU(d, data + f * stride + first);
    }
    job.convex_exponent = all(convexity.exponent);
    job.halves = convexity.halves;
    return job;
  }

  /// One job in every lane.
  template <class Job>
  HWY_INLINE Job one(std::size_t index) const {
    Job job;
    for (std::size_t f = 0; f < Job::kFields; ++f) job.field[f] = all(data[f * stride + index]);
    job.convex_exponent = all(convexity.exponent);
    job.halves = convexity.halves;
    return job;
  }
};

struct SlotLanes {
  Place place;
  Weight weight;
};

HWY_INLINE SlotLanes one_slot(const Slots& slots, std::size_t slot) {
  return {
      {all(slots.log_position[slot]), all(slots.log_stretch.empty() ? 0 : slots.log_stretch[slot])},
      {all(slots.weight[slot]), all(slots.factor[slot])}};
}

HWY_INLINE SlotLanes slot_lanes(const Slots& slots, std::size_t first) {
  return {{hn::LoadU(d, &slots.log_position[first]),
           slots.log_stretch.empty() ? all(0) : hn::LoadU(d, &slots.log_stretch[first])},
          {hn::LoadU(d, &slots.weight[first]), hn::LoadU(d, &slots.factor[first])}};
}

template <class Job>
HWY_INLINE V theta(const Job& job, const SlotLanes& slot) {
  return job.value(job.growth(slot.place), slot.weight);
}

/// Calls the function template `function` with the table's shape as its argument.
#undef DUEWIN_FOR_SHAPE
#undef DUEWIN_FOR_EXTRAS
#define DUEWIN_FOR_EXTRAS(jobs, function, Plain, ...) \
  ((jobs).is_extended() ? function<Extended<Plain>>(__VA_ARGS__) : function<Plain>(__VA_ARGS__))
#define DUEWIN_FOR_SHAPE(jobs, function, ...)                                                 \
  ((jobs).shape() == Shape::power    ? DUEWIN_FOR_EXTRAS(jobs, function, Power, __VA_ARGS__)  \
   : (jobs).shape() == Shape::linear ? DUEWIN_FOR_EXTRAS(jobs, function, Linear, __VA_ARGS__) \
                                     : DUEWIN_FOR_EXTRAS(jobs, function, Clamped, __VA_ARGS__))

}  // namespace duewin::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
