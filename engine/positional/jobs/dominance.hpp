// Leaving out of a pricing pass the kinds that another beats in every slot.
//
// Where θ is a slot's factor times scale·r^exponent, a kind is beaten everywhere by one with no
// greater scale, no greater exponent and no lower price, net of its premium. If few jobs stay
// in-house, that holds for nearly all the others, and one walk in the order of the scales finds
// them.
//
// Under linear processing, θ only lies between two such functions: that of the job's own scale, and
// that of a *lower scale*, which allows for all the time that compression can save. A kind is then
// beaten by one whose own scale is no greater than its lower scale.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "positional/jobs/kinds.hpp"

namespace duewin {

/// Finds the kinds that no other beats. It refers to the kinds, which must outlive it unchanged.
class Dominance {
 public:
  /// The kinds must have the power or the linear shape, and their plateaus must all come from one
  /// floor. No position has a time factor below `least_factor`.
  Dominance(const Kinds& kinds, std::size_t jobs_done, double least_factor)
      : kinds_(kinds), jobs_done_(jobs_done), least_factor_(least_factor) {}

  /// Kinds among which every slot up to the position `last` has its least θ − price; none if that
  /// takes most of them.
  std::vector<std::uint32_t> unbeaten(std::span<const double> prices, std::size_t last) const;

 private:
  /// Exponents are compared by their places among so many steps.
  static constexpr std::uint8_t kSteps = 64;

  /// A walk takes the kinds by rising scale. A kind whose two scales differ comes twice: at its
  /// lower scale, to test whether an earlier one beats it, and at its own, from which on it can
  /// beat others.
  struct Entry {
    std::uint32_t kind;
    bool tested;
    std::uint8_t below;  ///< the last step at or below its exponent
    std::uint8_t above;  ///< the first at or above it; kSteps if none is, or if it beats nobody yet
  };
  using Walk = std::vector<Entry>;

  const Walk& walk_for(std::size_t last) const;
  Walk make_walk(std::size_t last) const;

  const Kinds& kinds_;
  std::size_t jobs_done_;
  double least_factor_;
  mutable std::mutex mutex_;
  /// For all positions, and for two ever shorter beginnings. Each is made when it is first needed.
  mutable std::array<Walk, 3> walks_;
};

/// The kinds that a pricing pass up to the position `last` must look at, with their prices. Where
/// that is all of them it copies nothing, so the table and the prices must outlive it.
class Contenders {
 public:
  Contenders(const kernels::JobTable& all, const std::optional<Dominance>& dominance,
             std::span<const double> prices, std::size_t last);

  const kernels::JobTable& table() const { return prices_.empty() ? all_ : table_; }
  const double* prices() const { return prices_.empty() ? all_prices_ : prices_.data(); }

 private:
  const kernels::JobTable& all_;
  const double* all_prices_;
  kernels::JobTable table_;
  std::vector<double> prices_;
};

}  // namespace duewin
