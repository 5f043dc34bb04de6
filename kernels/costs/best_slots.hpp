// The pricing pass the other way round: for each job, the slots of least θ(job, slot) − dual(slot).
//
// The slots form binary trees of patches, each with a plane above its duals. A vector of jobs
// starts at the leaf that a hint names, works outward, and skips every patch on which no lane can
// improve. It is fastest when neighbouring jobs have neighbouring hints.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "kernels/costs/patch.hpp"
#include "kernels/costs/theta.hpp"

namespace duewin::kernels {

/// A job's best slots, the best first.
struct Choices {
  static constexpr std::size_t kCount = 6;
  /// Also the limit on the number of slots, whose numbers ride in the low bits of their values.
  static constexpr std::uint32_t kNoSlot = (1U << 23U) - 1;

  std::array<std::uint32_t, kCount> slot;  ///< kNoSlot where there is no further one
  std::array<double, kCount> cost;         ///< θ
};

struct SlotQuery {
  const JobTable& jobs;
  /// By job, padded. Slots are told apart to about 1e-9 of their value's distance from this.
  const double* prices;
  double margin;               ///< only slots whose value is below the price plus this are wanted
  const std::uint32_t* hints;  ///< by job: a slot
  Choices* choices;            ///< out, by job
};

class SlotTree {
 public:
  struct Node {
    Patch patch;
    Plane ceiling;
    std::size_t next = 0;  ///< the node after this one's descendants
  };

  /// `ends` cuts the slots into runs that each lie on one unbroken curve. Keeps a reference to
  /// `slots`.
  void build(Shape shape, const Slots& slots, std::span<const std::size_t> ends);
  /// Keeps the pointer. The duals are padded like the slots.
  void set_duals(const double* duals, const ForEach& for_each = {});

  /// Answers for the jobs `first` (a multiple of kPad) to `last - 1`.
  void find_best(const SlotQuery& query, std::size_t first, std::size_t last) const;

 private:
  Shape shape_ = Shape::power;
  const Slots* slots_ = nullptr;
  const double* duals_ = nullptr;
  bool measured_ = false;    ///< the patches are
  std::vector<Node> nodes_;  ///< in preorder, one tree after another
};

}  // namespace duewin::kernels
