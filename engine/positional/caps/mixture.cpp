// The simplex method. It has a row per limit and one more, so the basis is simply inverted at every
// step.
//
// One column may pass a limit 1e30 times as far as another, and is then worth a share of 1e-30. So
// no number is called small by its size, only beside the terms that it is the sum of.
#include "positional/caps/mixture.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <optional>
#include <utility>

namespace duewin {
namespace {

/// One entry per limit, and the last for the shares' sum.
using Entries = std::array<double, kMeasures + 1>;
using Matrix = std::array<Entries, kMeasures + 1>;

/// A sum that is no more than this share of its terms is taken for 0.
constexpr double kCancelled = 1e-15;
/// A variable enters or leaves the basis only for a sum of this share of its terms.
constexpr double kPivotShare = 1e-13;

class Simplex {
 public:
  Simplex(std::span<const Ingredient> ingredients, std::span<const Measure> capped, const Uses& low,
          const Uses& high)
      : ingredients_(ingredients),
        capped_(capped),
        low_(low),
        high_(high),
        rows_(capped.size() + 1) {
    // The search starts from the last ingredient, which is likely near the optimum.
    const Ingredient& last = ingredients.back();
    const double least_cost = std::ranges::min(ingredients, {}, &Ingredient::cost).cost;
    for (std::size_t i = 0; i < capped.size(); ++i) {
      for (const Ingredient& each : ingredients)
        scale_[i] = std::max(
            scale_[i], std::min(std::abs(each.excess[capped[i]]), last.cost / high[capped[i]]));
      if (scale_[i] == 0)
        scale_[i] = last.excess[capped[i]] != 0 ? std::abs(last.excess[capped[i]]) : 1;
      for (const double sign : {-1.0, 1.0}) {
        Variable& slack = variables_.emplace_back(
            Variable{scale_[i] * (sign < 0 ? high : low)[capped[i]] * -sign});
        slack.entries[i] = sign;
      }
      basis_[i] = 2 * i + (last.excess[capped[i]] > 0 ? 0 : 1);
    }
    for (const Ingredient& each : ingredients) {
      Variable& share = variables_.emplace_back(Variable{each.cost - least_cost});
      for (std::size_t i = 0; i < capped.size(); ++i)
        share.entries[i] = each.excess[capped[i]] / scale_[i];
      share.entries[capped.size()] = 1;
    }
    basis_[capped.size()] = variables_.size() - 1;
  }

  Mixture run() {
    constexpr std::size_t kMostPivots = 100;
    invert();
    for (std::size_t pivots = 0; pivots < kMostPivots; ++pivots) {
      // Bland's rule ends a cycle.
      const std::optional<std::size_t> entering = cheapest_variable(pivots > kMostPivots / 2);
      if (!entering || !bring_in(*entering)) break;
    }
    return solution();
  }

 private:
  /// For each limit its excess and its remainder, and then the ingredients' shares.
  struct Variable {
    double cost;
    Entries entries{};
  };

  double times(const Entries& a, const Entries& b) const {
    return std::inner_product(a.begin(), a.begin() + static_cast<std::ptrdiff_t>(rows_), b.begin(),
                              0.0);
  }

  /// Solves the basis, or its transpose, for `right`. Correcting by the residual makes small
  /// entries as accurate as large ones. Those below `share` of their terms become 0.
  Entries solve(const Entries& right, bool transposed, double share) const {
    const auto apply = [&](const Matrix& matrix, const Entries& x, auto term) {
      Entries product{};
      for (std::size_t i = 0; i < rows_; ++i) {
        for (std::size_t j = 0; j < rows_; ++j)
          product[i] += term((transposed ? matrix[j][i] : matrix[i][j]) * x[j]);
      }
      return product;
    };
    const auto size = [](double term) { return std::abs(term); };
    Entries x = apply(inverse_, right, std::identity());
    for (int corrections = 0; corrections < 2; ++corrections) {
      Entries residual = apply(matrix_, x, std::identity());
      for (std::size_t i = 0; i < rows_; ++i) residual[i] = right[i] - residual[i];
      const Entries step = apply(inverse_, residual, std::identity());
      for (std::size_t i = 0; i < rows_; ++i) x[i] += step[i];
    }
    const Entries terms = apply(inverse_, apply(matrix_, x, size), size);
    for (std::size_t i = 0; i < rows_; ++i) {
      if (std::abs(x[i]) <= share * terms[i]) x[i] = 0;
    }
    return x;
  }

  /// Gauss–Jordan with partial pivoting. Also sets the values and the duals. Changes nothing if the
  /// basis is singular.
  bool invert() {
    Matrix matrix{};
    Matrix inverse{};
    for (std::size_t i = 0; i < rows_; ++i) {
      for (std::size_t j = 0; j < rows_; ++j) matrix[i][j] = variables_[basis_[j]].entries[i];
      inverse[i][i] = 1;
    }
    const Matrix basis = matrix;
    for (std::size_t j = 0; j < rows_; ++j) {
      std::size_t pivot = j;
      for (std::size_t i = j; i < rows_; ++i) {
        if (std::abs(matrix[i][j]) > std::abs(matrix[pivot][j])) pivot = i;
      }
      if (!std::isnormal(matrix[pivot][j])) return false;
      std::swap(matrix[j], matrix[pivot]);
      std::swap(inverse[j], inverse[pivot]);
      const double divisor = matrix[j][j];
      for (std::size_t k = 0; k < rows_; ++k) {
        matrix[j][k] /= divisor;
        inverse[j][k] /= divisor;
      }
      for (std::size_t i = 0; i < rows_; ++i) {
        const double factor = i == j ? 0 : matrix[i][j];
        for (std::size_t k = 0; k < rows_ && factor != 0; ++k) {
          matrix[i][k] -= factor * matrix[j][k];
          inverse[i][k] -= factor * inverse[j][k];
        }
      }
    }
    inverse_ = inverse;
    matrix_ = basis;
    Entries costs{};
    for (std::size_t i = 0; i < rows_; ++i) costs[i] = variables_[basis_[i]].cost;
    duals_ = solve(costs, true, 0);
    Entries sum_of_shares{};
    sum_of_shares[rows_ - 1] = 1;
    values_ = solve(sum_of_shares, false, kCancelled);
    return true;
  }

  std::optional<std::size_t> cheapest_variable(bool take_first) const {
    const auto basis = std::span(basis_).first(rows_);
    std::optional<std::size_t> cheapest;
    double least = 0;
    for (std::size_t j = 0; j < variables_.size() && !(take_first && cheapest); ++j) {
      const auto& [cost, entries] = variables_[j];
      const double reduced = cost - times(duals_, entries);
      if (reduced >= least || std::ranges::count(basis, j) > 0) continue;
      double size = std::abs(cost);
      for (std::size_t i = 0; i < rows_; ++i) size += std::abs(duals_[i] * entries[i]);
      if (reduced > -kPivotShare * size) continue;
      least = reduced;
      cheapest = j;
    }
    return cheapest;
  }

  bool bring_in(std::size_t entering) {
    const Entries direction = solve(variables_[entering].entries, false, kPivotShare);
    std::optional<std::size_t> leaving;
    const auto room = [&](std::size_t i) {
      return std::pair(std::max(0.0, values_[i]) / direction[i], -direction[i]);
    };
    for (std::size_t i = 0; i < rows_; ++i) {
      if (direction[i] > 0 && (!leaving || room(i) < room(*leaving))) leaving = i;
    }
    if (!leaving) return false;
    const std::size_t left = std::exchange(basis_[*leaving], entering);
    if (invert()) return true;
    basis_[*leaving] = left;
    return false;
  }

  Mixture solution() const {
    const std::size_t slacks = 2 * capped_.size();
    Mixture mixture;
    double sum = 0;
    for (std::size_t i = 0; i < capped_.size(); ++i)
      mixture.multipliers[capped_[i]] =
          std::clamp(-duals_[i] / scale_[i], low_[capped_[i]], high_[capped_[i]]);
    for (std::size_t row = 0; row < rows_; ++row) {
      const std::size_t j = basis_[row];
      if (j < slacks) {
        const Measure measure = capped_[j / 2];
        mixture.multipliers[measure] = (j % 2 == 0 ? high_ : low_)[measure];
        if (values_[row] > 0)
          mixture.excess[measure] = (j % 2 == 0 ? 1 : -1) * values_[row] * scale_[j / 2];
      } else if (values_[row] > 0) {
        mixture.parts.push_back({j - slacks, values_[row]});
        sum += values_[row];
      }
    }
    if (mixture.parts.empty()) mixture.parts.push_back({ingredients_.size() - 1, sum = 1});
    std::ranges::stable_sort(mixture.parts, std::greater<>(), &Mixture::Part::share);
    for (auto& [index, share] : mixture.parts)
      mixture.cost += (share /= sum) * ingredients_[index].cost;
    return mixture;
  }

  std::span<const Ingredient> ingredients_;
  std::span<const Measure> capped_;
  const Uses& low_;
  const Uses& high_;
  std::size_t rows_;
  Entries scale_{};  ///< by limit: the unit of its row
  std::vector<Variable> variables_;
  std::array<std::size_t, kMeasures + 1> basis_{};
  Matrix matrix_{}, inverse_{};  ///< of the basis
  Entries values_{};             ///< of its variables
  Entries duals_{};
};

}  // namespace

Mixture cheapest_mixture(std::span<const Ingredient> ingredients, std::span<const Measure> capped,
                         const Uses& low, const Uses& high) {
  return Simplex(ingredients, capped, low, high).run();
}

}  // namespace duewin
