// What a search leaves for the next one, after the instance has been edited.
//
// The *journal* lists the anchors that the search took and the boxes that it split, in their order.
// The next search goes through the same steps without solving anything, and only then solves what
// is still open. An anchor's prices bound every cell whatever the jobs are, so nothing that is
// remembered can make an answer wrong.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "positional/cell/count_solver.hpp"
#include "runtime/recall.hpp"

namespace duewin {

/// A step that was taken in the region with this home and these counts.
struct JournalEntry {
  Box home;
  Range counts;
  std::shared_ptr<const Anchor> anchor;  ///< null for a split
  std::array<Box, 2> parts;              ///< the homes after a split
};

/// See moat.hpp.
struct Moat {
  Range counts;  ///< that it knows of
  Range core = kEmptyRange;
  Box box;  ///< of the core
  double floor = 0;
  double last_floor = 0;              ///< for the last of the counts alone
  std::vector<double> highest;        ///< by job: of the prices that the floor rests on
  double new_price = -kernels::kInf;  ///< that any new job may get
};

struct Memory {
  Instance settings;  ///< without jobs
  Kinds kinds;
  double unavoidable = 0;
  std::vector<JournalEntry> journal;
  // The best schedule.
  Cell cell;
  std::vector<std::size_t> order;
  std::optional<Moat> moat;
};

/// Whether the job i of one table and the job j of the other cost the same in every slot.
bool have_same_costs(const kernels::JobTable& a, std::size_t i, const kernels::JobTable& b,
                     std::size_t j);

/// Carries a memory's anchors over to the edited jobs.
class Carrier {
 public:
  Carrier(const Problem& problem, const Memory& memory, const Recall& recall);

  /// Whether every slot that the memory knows of costs what it did.
  bool has_same_settings() const { return has_same_settings_; }
  /// Whether so little has changed that the anchors' curves and bounds still hold.
  bool keeps_bounds() const { return keeps_bounds_; }
  /// To a count that the instance allows. `best` is the cost of the best schedule.
  Anchor carried(const Anchor& anchor, std::size_t count, double best) const;

 private:
  void mend(Anchor& anchor) const;

  const Problem& problem_;
  const Memory& memory_;
  std::vector<std::uint32_t> was_;      ///< by kind: the one that its first job had, or kNoIndex
  std::vector<std::uint32_t> becomes_;  ///< by earlier kind: one of today's, if possible its own
  std::vector<std::uint32_t>
      changed_;  ///< the kinds that are new, or have other costs or a higher charge
  bool has_same_settings_;
  bool is_renumbered_ = false;
  bool keeps_bounds_ = false;
};

}  // namespace duewin
