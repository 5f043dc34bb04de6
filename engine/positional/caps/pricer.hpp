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
  /// Under convex processing: whether every plan's uses are worth more than `allowance`, though
  /// they may tend to that. The prices must not be on both resource and time. See borderline.hpp.
  bool only_approaches(const Uses& prices, double allowance);
  /// A bound and the best plan for the instance without its caps and its agreed window. The rules
  /// must be those of all plans.
  std::pair<double, Plan> solve_with_free_window();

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
  /// With `precisely`, it takes the dense routine even where that is slower.
  Found find(const Problem& problem, const Uses& prices, bool precisely = false);
  /// With changed jobs or weights in place of `priced_`.
  double bound_of(Instance other, const Uses& prices, double gap);
  Found search(const Problem& problem);
  Found enumerate(const Problem& problem);
  bool is_dense_quicker() const;
  bool is_dense_bearable(const Problem& problem) const;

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
  bool jobs_changed_ = true;              ///< since they were prepared
  std::optional<PreparedJobs> prepared_;  ///< of `priced_`, from the first prices on
  std::optional<Problem> problem_;
  DenseCell dense_;
};

}  // namespace duewin
