// Leaving out of a pricing pass the kinds that another beats in every slot.
//
// Where θ is a slot's factor times scale·r^exponent, a kind is beaten everywhere by one with no
// greater scale, no greater exponent and no lower price. If few jobs stay in-house, that holds for
// nearly all the others, and one walk in the order of the scales finds them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "kernels/costs/theta.hpp"

namespace duewin {

class Dominance {
 public:
  /// The table must have the power shape, and its plateaus must all come from one floor.
  explicit Dominance(const kernels::JobTable& table);

  /// Kinds among which every slot has its least θ − price; none if that takes most of them.
  std::vector<std::uint32_t> unbeaten(std::span<const double> prices) const;

 private:
  /// Exponents are compared by their places among so many steps.
  static constexpr std::size_t kSteps = 64;

  struct Entry {
    std::uint32_t kind;
    std::uint8_t below;  ///< the last step at or below its exponent
    std::uint8_t above;  ///< the first at or above it; kSteps if there is none
  };
  std::vector<Entry> by_scale_;
};

/// The kinds that a pricing pass must look at, with their prices. Keeps references.
class Contenders {
 public:
  Contenders(const kernels::JobTable& all, const std::optional<Dominance>& dominance,
             std::span<const double> prices);

  const kernels::JobTable& table() const { return prices_.empty() ? all_ : table_; }
  const double* prices() const { return prices_.empty() ? all_prices_ : prices_.data(); }

 private:
  const kernels::JobTable& all_;
  const double* all_prices_;
  kernels::JobTable table_;
  std::vector<double> prices_;
};

}  // namespace duewin
