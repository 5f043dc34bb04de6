// Patches on vectors, compiled once per target. See patch.hpp.
#if defined(DUEWIN_PATCH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef DUEWIN_PATCH_INL
#undef DUEWIN_PATCH_INL
#else
#define DUEWIN_PATCH_INL
#endif

#include <cmath>

#include "kernels/costs/patch.hpp"
#include "kernels/costs/theta-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace duewin::kernels::HWY_NAMESPACE {

/// The least and the greatest of the values seen.
struct Extremes {
  V least;
  V greatest;

  static HWY_INLINE Extremes none() { return {all(kInf), all(-kInf)}; }

  template <class Mask>
  HWY_INLINE void see(V values, Mask real) {
    least = hn::IfThenElse(real, hn::Min(least, values), least);
    greatest = hn::IfThenElse(real, hn::Max(greatest, values), greatest);
  }

  HWY_INLINE std::array<double, 2> ends() const {
    return {least_lane(least), greatest_lane(greatest)};
  }
};

HWY_INLINE Spread spread_of(std::array<double, 2> ends) {
  return {(ends[0] + ends[1]) / 2, (ends[1] - ends[0]) / 2};
}

/// Maps a spread to the numbers from −1 to 1, or to 0 if it is a single number.
class Scale {
 public:
  explicit Scale(Spread spread)
      : middle_(spread.middle), stretch_(spread.radius > 0 ? 1 / spread.radius : 0) {}

  HWY_INLINE double operator()(double value) const { return (value - middle_) * stretch_; }
  HWY_INLINE V operator()(V value) const { return (value - all(middle_)) * all(stretch_); }

 private:
  double middle_;
  double stretch_;
};

/// A power shape reads only the factor, and is linear in it.
HWY_INLINE const double* heights(Shape shape, const Slots& slots) {
  return shape == Shape::power ? slots.factor.data() : slots.weight.data();
}

/// The coordinates of a patch's slots, a vector at a time.
class Coordinates {
 public:
  Coordinates(Shape shape, const Slots& slots, const Patch& patch)
      : log_position_(slots.log_position.data()),
        height_(heights(shape, slots)),
        tilt_(patch.tilt),
        x_(patch.log_position),
        v_(patch.height),
        y_(patch.stray) {}

  HWY_INLINE V x(std::size_t slot) const { return x_(hn::LoadU(d, log_position_ + slot)); }
  HWY_INLINE V v(std::size_t slot) const { return v_(hn::LoadU(d, height_ + slot)); }
  HWY_INLINE V stray(std::size_t slot) const { return hn::NegMulAdd(all(tilt_), x(slot), v(slot)); }
  HWY_INLINE V y(std::size_t slot) const { return y_(stray(slot)); }

 private:
  const double* log_position_;
  const double* height_;
  double tilt_;
  Scale x_, v_, y_;
};

/// The line is the chord, lowered.
inline void draw_stretch(const Slots& slots, Patch& patch) {
  const double* x = slots.log_position.data();
  const double* stretch = slots.log_stretch.data();
  const double run = x[patch.last - 1] - x[patch.first];
  if (run > patch.log_position.radius)
    patch.stretch_slope = (stretch[patch.last - 1] - stretch[patch.first]) / run;
  Extremes own = Extremes::none();
  Extremes lowered = own;
  for (std::size_t i = patch.first; i < patch.last; i += kLanes) {
    const auto real = lanes_before(i, patch.last);
    const V value = hn::LoadU(d, stretch + i);
    own.see(value, real);
    lowered.see(
        hn::NegMulAdd(all(patch.stretch_slope), hn::LoadU(d, x + i) - all(patch.contact), value),
        real);
  }
  const auto [least, greatest] = own.ends();
  patch.has_one_stretch = least == greatest;
  // The slope magnifies the rounding of ln r.
  patch.log_stretch = lowered.ends()[0] - 1e-15 * (std::abs(patch.stretch_slope) * patch.contact +
                                                   std::abs(least) + std::abs(greatest));
}

inline Patch make_patch(Shape shape, const Slots& slots, std::size_t first, std::size_t last) {
  Extremes z = Extremes::none();
  Extremes weight = z;
  Extremes factor = z;
  for (std::size_t i = first; i < last; i += kLanes) {
    const auto real = lanes_before(i, last);
    z.see(hn::LoadU(d, &slots.log_position[i]), real);
    weight.see(hn::LoadU(d, &slots.weight[i]), real);
    factor.see(hn::LoadU(d, &slots.factor[i]), real);
  }
  Patch patch{first, last, spread_of(z.ends()), {}, weight.ends(), factor.ends()};
  patch.height = spread_of(shape == Shape::power ? patch.factor : patch.weight);
  // On a wide patch, the tangent of a learning curve in the middle would end below zero.
  const double half = patch.log_position.radius;
  patch.reach[1] = std::max(0.0, half * (1 - half));
  patch.reach[0] = patch.reach[1] - 2 * half;
  patch.contact = patch.log_position.middle + half - patch.reach[1];
  if (!slots.log_stretch.empty()) draw_stretch(slots, patch);
  const Scale to_x(patch.log_position);
  const Scale to_v(patch.height);
  const double* height = heights(shape, slots);
  const double run = to_x(slots.log_position[last - 1]) - to_x(slots.log_position[first]);
  if (run > 1) patch.tilt = (to_v(height[last - 1]) - to_v(height[first])) / run;

  const Coordinates at(shape, slots, patch);
  Extremes stray = Extremes::none();
  Extremes product = stray;
  for (std::size_t i = first; i < last; i += kLanes) {
    const auto real = lanes_before(i, last);
    stray.see(at.stray(i), real);
    product.see(at.x(i) * at.v(i), real);
  }
  patch.stray = spread_of(stray.ends());
  // On a straight line the strays are mere rounding, which must not be scaled up into a coordinate.
  patch.stray.radius += 1e-9;
  patch.product = spread_of(product.ends());
  return patch;
}

/// A plane that lies above values[slot] on the patch: the least-squares fit, lifted.
inline Plane plane_above(Shape shape, const Slots& slots, const Patch& patch,
                         const double* values) {
  const Coordinates at(shape, slots, patch);
  const V origin = all(values[patch.first]);
  V sum[8];
  for (V& part : sum) part = all(0);
  for (std::size_t i = patch.first; i < patch.last; i += kLanes) {
    const auto real = lanes_before(i, patch.last);
    const V x = hn::IfThenElseZero(real, at.x(i));
    const V y = hn::IfThenElseZero(real, at.y(i));
    const V f = hn::IfThenElseZero(real, hn::LoadU(d, values + i) - origin);
    const V terms[8] = {x, y, f, x * x, x * y, y * y, x * f, y * f};
    for (std::size_t t = 0; t < 8; ++t) sum[t] = sum[t] + terms[t];
  }
  const auto count = static_cast<double>(patch.last - patch.first);
  const double x = lane_sum(sum[0]);
  const double y = lane_sum(sum[1]);
  const double f = lane_sum(sum[2]);
  // The ridge keeps the fit defined where a coordinate does not vary.
  const double ridge = 1e-6 * count;
  const double xx = lane_sum(sum[3]) - x * x / count + ridge;
  const double xy = lane_sum(sum[4]) - x * y / count;
  const double yy = lane_sum(sum[5]) - y * y / count + ridge;
  const double xf = lane_sum(sum[6]) - x * f / count;
  const double yf = lane_sum(sum[7]) - y * f / count;
  const double determinant = xx * yy - xy * xy;
  Plane plane{0, (xf * yy - yf * xy) / determinant, (yf * xx - xf * xy) / determinant};

  V lift = all(-kInf);
  for (std::size_t i = patch.first; i < patch.last; i += kLanes) {
    const V above =
        hn::LoadU(d, values + i) - all(plane.along) * at.x(i) - all(plane.across) * at.y(i);
    lift = hn::IfThenElse(lanes_before(i, patch.last), hn::Max(lift, above), lift);
  }
  plane.centre = greatest_lane(lift);
  plane.centre +=
      kPatchRounding * (std::abs(plane.centre) + std::abs(plane.along) + std::abs(plane.across));
  return plane;
}

/// One plane per lane.
struct Planes {
  V centre;
  V along;
  V across;

  /// The least height above `other`, anywhere on the patch.
  HWY_INLINE V clearance(const Plane& other) const {
    return (centre - all(other.centre)) -
           (hn::Abs(along - all(other.along)) + hn::Abs(across - all(other.across)));
  }
};

template <class Job>
HWY_INLINE Growth growth_at_contact(const Job& job, const Patch& patch) {
  return job.growth({all(patch.contact), all(patch.log_stretch)});
}

/// A plane that lies below the job's θ in every slot of the patch, from its growth_at_contact().
///
/// At the patch's least and greatest weight, θ lies above a line in ln r. It is concave in the
/// weight, so it lies above the bilinear surface through the four ends of those lines. That surface
/// is a plane but for a term in x·v, which is replaced by its worst case.
template <class Job>
HWY_INLINE Planes plane_below(const Job& job, const Patch& patch, Growth growth) {
  const V contact = all(patch.contact);
  const Ends reach{all(patch.reach[0]), all(patch.reach[1])};
  const V slope = job.slope(contact, all(patch.stretch_slope));
  const Ends low = job.ends(growth, slope, reach, {all(patch.weight[0]), all(patch.factor[0])});
  const Ends high = job.ends(growth, slope, reach, {all(patch.weight[1]), all(patch.factor[1])});
  const V low_sum = low.left + low.right;
  const V high_sum = high.left + high.right;
  const V low_rise = low.right - low.left;
  const V high_rise = high.right - high.left;
  const V per_v = high_sum - low_sum;
  const V twist = high_rise - low_rise;
  const V size = hn::Abs(high.left) + hn::Abs(high.right);
  V centre = hn::MulAdd(per_v, all(patch.stray.middle), low_sum + high_sum);
  centre = hn::MulAdd(twist, all(patch.product.middle), centre);
  centre = hn::NegMulAdd(hn::Abs(twist), all(patch.product.radius), centre);
  return {hn::NegMulAdd(size, all(kPatchRounding), centre * all(0.25)),
          hn::MulAdd(per_v, all(patch.tilt), low_rise + high_rise) * all(0.25),
          per_v * all(patch.stray.radius / 4)};
}

/// Where to cut a patch's slots into a first part of `share` of them and the rest. Near the first
/// position r^a bends sharply, so the first part is made smaller there.
inline std::size_t cut_at(const Patch& patch, double share) {
  const auto size = static_cast<double>(patch.last - patch.first);
  if (patch.log_position.radius > 1) share *= share;
  return patch.first + std::max<std::size_t>(1, static_cast<std::size_t>(size * share));
}

}  // namespace duewin::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
