// Bounding all counts between two anchors, with prices that move evenly from one's to the other's.
//
// g(r, φ) is a minimum of functions that are concave in the weight and linear in the prices, so it
// is concave in both together: at a mixture of weights and prices, it is at least the same mixture
// of its values. A count a share t of the way from the low anchor to the high one has exactly that
// mixture of their Early and Inside weights, and is given that mixture of their prices. Its Tardy
// weights are a mixture too, but with the share s of the tardiness weights that it adds.
//
// So four corners do, each with one anchor's prices and either anchor's Tardy weights. One sweep
// per corner finds its least bound for every count, and a count's bound is their mixture. That
// takes time in proportion to the number of positions, however many counts there are.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "positional/bounds/knock_on_bound.hpp"
#include "positional/bounds/sweep.hpp"

namespace duewin {

/// The prices a share `t` of the way from `low` to `high`.
std::vector<double> blended_prices(const Kinds& kinds, std::span<const double> low,
                                   std::span<const double> high, double t);

/// Prices for a count, and their curves as far as they are known.
struct Side {
  std::size_t count;
  std::span<const double> prices;
  double price_sum;
  const Curves& curves;
};

class Blend {
 public:
  /// For the cells of a box, trimmed to the last of `counts`, which lie from the low side's count
  /// to the high one's. If `wider` is given, the sides are on its way, and the corners that mix
  /// them are taken from it as far as it goes.
  Blend(const Problem& problem, const KnockOnBound& pricing, const Side& low, const Side& high,
        const Box& box, Range counts, Tolerance tolerance, const Blend* wider = nullptr);

  /// Raises bound() by an Alignment, and says whether there is one. A certificate has no way to say
  /// it.
  bool align(const Problem& problem);

  /// For all cells of the box with this count.
  double bound(std::size_t count) const;
  /// The same for all its counts, with the last positions taken as a Tail. That is slower, but far
  /// better where some jobs are very large. A certificate has no way to say it.
  std::vector<double> bounds_with_tail(const Problem& problem, Tolerance tolerance) const;
  /// A box around the cells whose bound is below `cutoff`, among the counts whose entry in `bounds`
  /// is.
  Box open_box(std::span<const double> bounds, double cutoff) const;

  Side low() const { return {sides_.first, prices_[0], price_sums_[0], priced_[kLowLow]}; }
  Side high() const { return {sides_.last, prices_[1], price_sums_[1], priced_[kHighHigh]}; }
  /// Curves for the prices of one count and the Tardy weights of another, mixed from the corners.
  /// Those with Tardy weights end at the position `last`.
  Curves mixed(std::size_t count, std::size_t tardy_count, const CurveRanges& ranges,
               std::size_t last) const;

 private:
  /// Named by whose prices and whose Tardy weights they have.
  enum Corner : std::size_t { kLowLow, kLowHigh, kHighLow, kHighHigh, kCorners };
  using Shares = std::array<double, kCorners>;

  void sum_tardiness(const Problem& problem);
  Shares shares(std::size_t count, std::size_t tardy_count) const;
  void extend_beyond(Pair pair);
  Curves inherit(const Blend& wider, std::size_t corner, const CurveRanges& ranges) const;

  Runtime& runtime_;
  Range sides_;  ///< their counts
  Range counts_;
  Box box_;
  std::array<std::span<const double>, 2> prices_;
  std::array<double, 2> price_sums_;
  bool uneven_ = false;                 ///< s differs from t
  std::size_t last_low_high_ = 0;       ///< the last position at which that corner is needed
  std::vector<double> added_, to_add_;  ///< by count from the low side's: s and 1 − s
  std::vector<double> aligned_;         ///< by count: the bound of the alignment; empty for none
  double least_scale_ = 1;              ///< of the alignment
  std::array<Curves, kCorners> priced_;
  std::array<Curves, kCorners> extended_;  ///< the curves with Tardy weights
  std::array<std::optional<Sweep>, kCorners> sweeps_;
};

}  // namespace duewin
