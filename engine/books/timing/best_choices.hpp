// The best window and resources for given orders, with a proof.
//
// But for the fees, this is a linear program in the waits, the jobs' own times and the window's
// edges. A convex job's spend is held up by tangents, which are added where it is too low. A fee
// splits the search in two: the job is on time, or it pays.
#pragma once

#include "books/timing/stepper.hpp"
#include "runtime/runtime.hpp"

namespace duewin::books {

/// Which of the choices may change.
struct Freedom {
  bool window = false;
  bool resources = false;

  bool any() const { return window || resources; }
};

inline Freedom freedom_in(const Book& book) {
  return {book.has_free_window, book.has_flexible_jobs};
}

/// Costs here are those of the jobs in the orders alone.
struct ProvedChoices {
  double bound = 0;    ///< no choices cost less
  double cost = kInf;  ///< infinite unless some cost less than the cutoff
  Choices choices;
};

/// The choices that are not free are those of `given`. It gives up with a lower bound once `work`
/// has grown to `most_work`.
ProvedChoices best_choices(const Book& book, const std::vector<Order>& orders, const Choices& given,
                           Freedom freedom, double cutoff, Runtime& runtime, double& work,
                           double most_work);

/// Gives the draft the best choices that so much work finds, and says whether they are proved the
/// best. It does nothing to a draft whose program would be too large.
bool settle_choices(const Book& book, Draft& draft, Freedom freedom, double work, Runtime& runtime);

}  // namespace duewin::books
