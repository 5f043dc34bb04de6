// The lower bounds that a certificate's prices give, computed from every job at every position.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "duewin/instance.hpp"
#include "duewin/result.hpp"
#include "model/sum.hpp"
#include "proof/effort.hpp"
#include "proof/knock_ons.hpp"
#include "proof/minima.hpp"

namespace duewin::proof {

/// The states of the gaps on the two sides of a position: Early, Inside or Tardy.
enum { kEE, kEI, kET, kII, kIT, kTT, kPairCount };

/// Bounds for the cells of one count in a rectangle: start[k] + end[w] for k < w, and date[k] for
/// k = w. The lists are indexed by position.
struct Bounds {
  Range starts, ends;
  std::vector<double> start, end, date;
};

/// Prices that move evenly from the first of a range of counts to the last, and the rectangle of
/// windows that they are to bound.
class Claim {
 public:
  Claim(const Instance& instance, Range counts, Range starts, Range ends,
        const std::array<Prices, 2>& prices);

  Range counts() const { return counts_; }
  /// The numbers that it holds once it is priced.
  std::size_t size() const { return entries() + 6 * counts_.last; }
  /// Guesses, in nanoseconds, at what it adds to price() and at one call of bounds().
  double pricing_work(std::size_t jobs) const;
  double bounding_work() const { return 10 * static_cast<double>(counts_.last); }

  /// Computes g for all of these claims. They share the work on each position.
  static void price(const Instance& instance, std::span<Claim> claims, Effort& effort);
  /// The claim must be priced, and the count in its range.
  Bounds bounds(const Instance& instance, std::size_t count) const;

 private:
  /// g, by whose prices and whose Tardy weights it has: the first count's or the last's.
  using Corners = std::array<std::array<double, 2>, 2>;

  /// By pair, from the first of its positions.
  using Values = std::array<std::vector<double>, kPairCount>;

  std::size_t entries() const;
  void prepare(const Instance& instance);
  /// Given g at one count on the lower and the upper limit, makes the first a bound for all cells.
  void deteriorate(const Instance& instance, std::size_t count, double t, Values& lower,
                   const Values& upper) const;
  /// Calls use(question, keep_answer) for each corner and pair that has positions on the run from
  /// `first`. `earlier` holds, by position, the sum of α before it.
  template <class Use>
  void on_run(const Instance& instance, std::size_t first, std::span<const double> earlier,
              Use use);

  Range counts_, starts_, ends_;
  std::array<Prices, 2> prices_;
  // The first index is the limit of the knock-ons. Without deterioration, there is only the lower,
  // which is 0. Its positions are all that have the pair in some cell, and the upper's those that
  // have it in every cell.
  std::array<std::array<Range, kPairCount>, 2> positions_{};
  std::array<std::array<std::vector<Corners>, kPairCount>, 2> least_;
  std::array<Line, 2> knock_ons_;

  std::array<std::vector<double>, 2> later_;  ///< by position: the sum of β after it
  std::array<Sum, 2> price_sum_{};
};

}  // namespace duewin::proof
