// The relaxation of all plans with one count, and the searches that start from it.
//
// Its tangent is a set of prices on machine time. Those say what any job would cost across an edge
// of the window, which the states alone do not cover. So they choose the few jobs that could be the
// straddler, and each of those gets a search of its own, as does having none.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "runtime/runtime.hpp"
#include "weighted/relaxation.hpp"

namespace duewin::weighted {

/// Some plans that are still to be searched: those of the parent, once it has been changed.
struct Branch {
  std::shared_ptr<const Relaxation> parent;
  std::function<void(Relaxation&)> change;
};

class Root {
 public:
  Root(const Jobs& jobs, std::optional<std::size_t> count) : relaxation_(jobs, count) {}

  /// From the shares and prices at the share `way` from one root to another.
  void start_between(const Root& first, const Root& second, double way);
  /// The bound may fall short by `allowed`, and by a share of what it is above `best`, the cost of
  /// a plan. Returns rough nanoseconds.
  double solve(double best, double allowed, Runtime& runtime);
  /// It was solved with something allowed.
  bool is_rough() const { return is_rough_; }

  /// True of the plans with its count. It may be negative.
  double bound() const { return bound_; }
  /// What the bound charges a job for being in-house.
  double toll() const { return toll_; }
  const Relaxation& relaxation() const { return relaxation_; }

  /// They hold all plans that cost less than the cutoff, or copies with twins exchanged. Returns
  /// nothing if more than `most_open` jobs would be open.
  std::optional<std::vector<Branch>> branches(double cutoff, std::size_t most_open) const;

 private:
  double refine(std::size_t shortlisted, double best, double tolerance);
  void price_straddling();

  Relaxation relaxation_;
  double bound_ = -kInfinity;
  double toll_ = 0;
  bool is_rough_ = false;
  double edge_price_ = 0;  ///< of the time just before the window
  // By job, at the prices of the bound.
  std::vector<ByState> surplus_;
  std::vector<double> straddling_;
};

}  // namespace duewin::weighted
