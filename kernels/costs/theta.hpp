// θ(job, slot): the least cost of a job in a slot, over the resources that it may get.
//
// A slot is a position r with a weight φ per time unit. Nothing of size jobs × slots is stored:
// r^a is a vector exponential of a·ln r, and the one power of φ is taken once per slot.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "kernels/common.hpp"

namespace duewin::kernels {

/// With G = scale·r^exponent, and the other fields of JobTable::Job:
enum class Shape {
  power,    ///< θ = factor·G
  linear,   ///< θ = min over x = min(G, low), min(G, high) of φ·(G − x) + rate·x + offset
  clamped,  ///< θ = factor·G, unless the share m / (m + 1) of that leaves [low, high]; then
            ///< θ = that end + φ·exp(the end's log time)·r^(exponent·(m + 1))
};

/// The factor of a convex slot is this times weight^(1 / (m + 1)).
double convex_constant(double m);

/// The convex exponent m, as the kernels take it.
struct Convexity {
  double exponent = 0;
  /// 2m if m is ½, 1 or 2 and no resource is free, or else 0. A clamped job's time then takes no
  /// exponential.
  int halves = 0;
};

/// Jobs as a structure of arrays. Each array is followed by at least kPad harmless entries.
class JobTable {
 public:
  enum Field : std::size_t {
    kScale,
    kExponent,
    kLow,
    kHigh,
    kRate,
    kOffset,
    kFields,
    kLowLogTime = kRate,
    kHighLogTime = kOffset,
  };
  using Job = std::array<double, kFields>;

  JobTable() = default;
  /// `convex_exponent` is m, or 0 where a slot's factor is just its weight. `plateaus` is empty, or
  /// holds for each job the ln r from which on its θ no longer changes with r. That is one more
  /// field, the last.
  JobTable(Shape shape, double convex_exponent, std::span<const Job> jobs,
           std::span<const double> plateaus = {});

  /// Becomes the jobs `indices` of `source`, in that order.
  void gather(const JobTable& source, std::span<const std::uint32_t> indices);
  /// The same in steps, of which the second can be shared out: make room, then fill in the jobs
  /// `first` to `last - 1`.
  void resize_like(const JobTable& source, std::size_t size);
  void gather(const JobTable& source, std::span<const std::uint32_t> indices, std::size_t first,
              std::size_t last);

  Shape shape() const { return shape_; }
  Convexity convexity() const { return convexity_; }
  /// The share of a job's uncompressed cost by which a computed θ may be off. It grows with what is
  /// put into the exponential, whose rounding becomes a factor.
  double rounding() const { return rounding_; }
  bool has_plateaus() const { return has_plateaus_; }
  std::size_t fields() const {
    return (shape_ == Shape::power ? kExponent + 1 : kFields) + (has_plateaus_ ? 1 : 0);
  }
  std::size_t size() const { return size_; }
  std::size_t stride() const { return padded(size_) + kPad; }
  const double* data() const { return data_.data(); }

 private:
  Shape shape_ = Shape::power;
  bool has_plateaus_ = false;
  Convexity convexity_;
  double rounding_ = 0;
  std::size_t size_ = 0;
  std::vector<double> data_;
};

/// Slots as a structure of arrays, padded like a JobTable.
struct Slots {
  std::size_t size = 0;
  std::vector<double> log_position;
  std::vector<double> weight;
  std::vector<double> factor;  ///< set by compute_factors()

  void resize(std::size_t slots);
  /// Becomes the slots `indices` of `source`, in that order.
  void gather(const Slots& source, std::span<const std::uint32_t> indices);
};

void compute_factors(const JobTable& jobs, Slots& slots);
/// Of the slots `first` (a multiple of kPad) to `last - 1`.
void compute_factors(const JobTable& jobs, Slots& slots, std::size_t first, std::size_t last);

/// out[i] = θ(first + i, slot) for i below padded(count).
void theta_row(const JobTable& jobs, const Slots& slots, std::size_t slot, std::size_t first,
               std::size_t count, double* out);

/// out[i] = θ(job[i], i) for every slot. `out` has room for padded(slots.size) entries.
void theta_each(const JobTable& jobs, const std::uint32_t* job, const Slots& slots, double* out);

/// The same in a new array, with that padding.
inline std::vector<double> theta_each(const JobTable& jobs, const std::uint32_t* job,
                                      const Slots& slots) {
  std::vector<double> costs(padded(slots.size));
  theta_each(jobs, job, slots, costs.data());
  return costs;
}

}  // namespace duewin::kernels
