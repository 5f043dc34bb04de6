// The cheapest column under some rules, when each measure has a price and none has a limit.
//
// That is the problem without caps at other weights, so the bounded search solves it. Only rules on
// positions are beyond it. Those come with a handful of cells, which the dense routine solves.
#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "positional/caps/rules.hpp"
#include "positional/cell/dense_cell.hpp"

namespace duewin {

class Pricer {
 public:
  /// The rules must be narrowed.
  Pricer(CappedProblem& problem, const Rules& rules);

  struct Priced {
    double bound = kernels::kInf;          ///< for all plans that keep the rules, if there are any
    std::shared_ptr<const Column> column;  ///< null if there are none
  };
  /// The column may cost the share `gap` more than the bound.
  Priced price(const Uses& prices, double gap);
  /// The bound alone. The prices need not keep times and resources finite.
  double bound(const Uses& prices, double gap);
  /// Under convex processing: whether every plan uses something of the priced measures, which must
  /// not include the resource. Their bound may be 0 all the same, as the limit of ever more
  /// resource.
  bool always_uses(const Uses& prices);

  /// With the fees that the rules charge in its cell.
  Uses uses(const Column& column) const;

 private:
  struct Found {
    double bound = kernels::kInf;
    Cell cell;
    std::vector<std::size_t> order;  ///< in `priced_`
  };

  /// Brings the prepared jobs up to date with the prices.
  const Problem& problem_at(const Uses& prices, double gap);
  void update(PreparedJobs::Changes changes);
  Found find(const Problem& problem, const Uses& prices);
  Found search(const Problem& problem);
  Found enumerate(const Problem& problem);
  bool is_dense_quicker() const;

  CappedProblem& capped_;
  Terms terms_;
  PositionTable fees_;
  Options options_;
  Instance priced_;                ///< the jobs that may stay, with the prices as weights
  std::vector<std::size_t> jobs_;  ///< their numbers in the instance
  Uses outsourced_{};              ///< what the others use
  Range counts_;
  std::vector<Range> positions_;          ///< by job; empty if no rule on positions is left
  bool in_order_;                         ///< the jobs are in their fixed order
  std::optional<PreparedJobs> prepared_;  ///< of `priced_`, from the first prices on
  std::optional<Problem> problem_;
  DenseCell dense_;
};

/// A bound and the best plan, for the instance without its caps and with a free window.
std::pair<double, Plan> solve_without_caps(CappedProblem& problem);

}  // namespace duewin
