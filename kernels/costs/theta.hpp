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

/// With G = scale·r^exponent times the slot's stretch, and the other fields of JobTable::Job:
enum class Shape {
  power,    ///< θ = factor·G
  linear,   ///< θ = min over x = min(G, low), min(G, high) of φ·(G − x) + rate·x + offset
  clamped,  ///< θ = factor·G, unless the share m / (m + 1) of that leaves [low, high]; then
            ///< θ = that end + φ·exp(the end's log time)·(G / scale)^(m + 1)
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

  static constexpr double kNoPlateau = 1000;

  /// What few instances need. If any of it is there, the table is *extended* by two more fields,
  /// the last ones, and its kernels are a little slower.
  struct Extras {
    /// Empty, or by job: the ln r from which on its θ no longer changes with r.
    std::vector<double> plateaus;
    std::vector<double> premiums;  ///< empty, or by job: what is added to its θ in every slot
    double log_stretch = 0;        ///< the greatest size of that in any slot
  };

  JobTable() = default;
  /// `convex_exponent` is m, or 0 where a slot's factor is just its weight. No slot has a greater
  /// ln r than `log_position`.
  JobTable(Shape shape, double convex_exponent, std::span<const Job> jobs, double log_position,
           const Extras& extras);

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
  bool is_extended() const { return is_extended_; }
  double premium(std::size_t job) const {
    return is_extended_ ? data_[(fields() - 1) * stride() + job] : 0;
  }
  std::size_t fields() const {
    return (shape_ == Shape::power ? kExponent + 1 : kFields) + (is_extended_ ? 2 : 0);
  }
  std::size_t size() const { return size_; }
  std::size_t stride() const { return padded(size_) + kPad; }
  const double* data() const { return data_.data(); }

 private:
  Shape shape_ = Shape::power;
  bool is_extended_ = false;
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
  /// The logarithm of what each slot multiplies G by; empty if none does. It needs an extended
  /// table.
  std::vector<double> log_stretch;

  void resize(std::size_t slots, bool stretched = false);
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
