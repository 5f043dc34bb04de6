// Plans that are made by going once through a list of the jobs.
#pragma once

#include <vector>

#include "books/book.hpp"
#include "runtime/runtime.hpp"

namespace duewin::books {

/// What is known of a job's place in a good plan.
struct Hint {
  double middle = 0;    ///< of its time on the machine
  double in_house = 1;  ///< the chance that it stays
};

/// The agreed window, and resources that suit a job in the middle of an order.
Choices first_choices(const Book& book);

/// From the jobs' dates and weights alone.
std::vector<Hint> plain_hints(const Book& book);

/// Each job in turn goes to the machine that can end it first.
Draft listed_plan(const Book& book, const std::vector<Hint>& hints);

/// Also tries several widths of batching families, and several degrees of outsourcing late jobs.
/// Replaces `best` by each plan that is cheaper.
void try_listed_plans(const Book& book, const std::vector<Hint>& hints, Draft& best,
                      Runtime& runtime);

}  // namespace duewin::books
