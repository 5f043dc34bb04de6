// A plain two-phase simplex method on a full tableau, for the brute force under caps.
#pragma once

#include <optional>
#include <valarray>
#include <vector>

namespace duewin::testing {

/// Coefficients of the variables, and last a constant.
using Affine = std::valarray<double>;

/// The x ≥ 0, followed by a 1, that minimises `objective` with every row at most 0; or nothing if
/// there is none. The objective must be bounded.
std::optional<Affine> minimise(const Affine& objective, const std::vector<Affine>& rows);

}  // namespace duewin::testing
