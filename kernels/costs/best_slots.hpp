// The pricing pass the other way round: for each job, the least of θ(job, slot) − dual(slot).
//
// A vector of jobs walks a binary tree of stretches and skips those where no lane can improve. It
// is fastest when neighbouring jobs have neighbouring hints.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "kernels/costs/stretch.hpp"
#include "kernels/costs/theta.hpp"

namespace duewin::kernels {

class SlotTree {
 public:
  struct Node {
    Stretch stretch;
    std::array<double, 2> ceiling;  ///< the ends of a line above the duals
    std::size_t next;               ///< the node after this one's descendants
  };

  /// Keeps references to `slots` and `duals`.
  void build(const JobTable& jobs, const Slots& slots, const double* duals);

  /// For the jobs `first` (a multiple of kPad) to `last - 1`, sets `values` to the minima. `slots`
  /// holds a hint for each job, which is replaced only by a slot that is better by more than
  /// rounding; so equal jobs stay spread as their hints are. Both arrays are padded.
  void find_best(const JobTable& jobs, std::size_t first, std::size_t last, double* values,
                 std::uint32_t* slots) const;

 private:
  void add(const JobTable& jobs, std::size_t first, std::size_t last);

  const Slots* slots_ = nullptr;
  const double* duals_ = nullptr;
  std::vector<Node> nodes_;  ///< in preorder
};

}  // namespace duewin::kernels
