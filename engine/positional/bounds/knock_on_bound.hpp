// Curves that bound all cells of a region under deterioration.
//
// A position's weight is then φ + D, and its knock-on D depends on the whole cell. Over a region,
// D_r lies between two lines in the count. g is concave in the weight, so with any slope s_r,
//
//     g(r, φ + D) ≥ min over the two lines of (g(r, φ + line) − s_r·line)  +  s_r·D_r.
//
// Now run a machine whose jobs have the own times s_r, and let S_r be its clock. In every cell,
//
//     Σ s_r·D_r = Σ φ_r·δ·S_(r−1),
//
// since both are what deterioration adds to that machine's cost. The right side depends on each
// position's own pair of states alone. So the minimum above plus φ_r·δ·S_(r−1) takes the place of
// g: it is as concave in the prices and in φ, and blends and sweeps work on it unchanged.
//
// s_r is the slope of g between the two lines. Where the box lets a position have several states,
// it is 0, which the certificate checker relies on. The bound loses about the square of the
// region's size, so it is worth making anew whenever the region has shrunk.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "positional/bounds/curves.hpp"

namespace duewin {

/// The box's starts or its ends, whichever change the knock-ons more.
Range Box::*side_of_wider_knock_ons(const Problem& problem, const Box& box, std::size_t count);

/// Without deterioration, it gives the plain curves.
class KnockOnBound {
 public:
  /// The box must be trimmed to the last count.
  KnockOnBound(const Problem& problem, const Box& box, Range counts);

  /// Under deterioration, this comes first. It sets the slopes from the prices of the first and the
  /// last count, and returns their curves.
  std::array<Curves, 2> fit(const std::array<std::span<const double>, 2>& prices,
                            Tolerance tolerance);

  /// As price_curves(), for the prices of one count and the Tardy weights of another.
  Curves curves(std::span<const double> prices, std::size_t count, std::size_t tardy_count,
                const CurveRanges& ranges, Tolerance tolerance, const Curves& known) const;

 private:
  /// g on the lower and on the upper line.
  struct Priced {
    std::array<TimeWeights, 2> weights;
    std::array<Curves, 2> curves;
  };

  void draw_lines();
  Priced price(std::span<const double> prices, std::size_t count, std::size_t tardy_count,
               const CurveRanges& ranges, Tolerance tolerance, const Curves& known) const;
  Curves combine(Priced priced, const Curves& known) const;

  const Problem& problem_;
  Box box_;
  Range counts_;
  CurveRanges sloped_{};  ///< the positions that have one state in all cells, by its pair
  /// By position: the lower and the upper line, at the first and the last count.
  std::array<std::array<std::vector<double>, 2>, 2> lines_;
  std::vector<double> slopes_, delays_;  ///< by position: s_r and δ·S_(r−1)
};

}  // namespace duewin
