// A small linear program: the x ≥ 0 of least cost that keeps each of some affine rows at least 0.
//
// No cost is negative, so x = 0 is a start for the dual simplex method, and rows can be added
// between solves. A general solver would be a large dependency, and its tolerances of about 1e-7
// prove nothing to 1e-9. Here no bound is taken from the tableau: each is recomputed from the rows
// as they were given, with the tableau's multipliers.
#pragma once

#include <cstddef>
#include <memory>
#include <valarray>
#include <vector>

namespace duewin::books {

/// The coefficients of the variables, and last a constant.
using Affine = std::valarray<double>;

class Simplex {
 public:
  explicit Simplex(const Affine& cost);

  /// The row counts as kept if it misses 0 by no more than `tolerance`.
  void require(const Affine& row, double tolerance);

  struct Answer {
    double bound = 0;     ///< infinite if no x keeps the rows
    bool solved = false;  ///< point() is the best x
  };
  /// Stops early once the bound reaches `cutoff`. Adds rough nanoseconds to `work`.
  Answer solve(double cutoff, double& work);

  /// With a 1 for the constant.
  Affine point() const;
  std::size_t entries() const { return table_.size() * cost_.size(); }

 private:
  struct Row {
    Affine given;
    double tolerance;
  };

  std::size_t most_violated() const;
  std::size_t entering(const Affine& row) const;
  void pivot(std::size_t row, std::size_t column);
  double certified(const Affine& cost, const Affine& multipliers, std::size_t violated) const;

  // Variables are numbered first, and then the rows' slacks. Each line of the table gives one that
  // is basic in terms of those that are not.
  std::size_t variables_;
  Affine cost_, reduced_;
  std::vector<std::shared_ptr<const Row>> rows_;
  std::vector<Affine> table_;
  std::vector<std::size_t> basic_, nonbasic_;
};

}  // namespace duewin::books
