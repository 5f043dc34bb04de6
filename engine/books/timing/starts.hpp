// From a draft to a plan that states every start.
#pragma once

#include "books/book.hpp"
#include "model/book_plan.hpp"

namespace duewin::books {

/// With the draft's best times.
BookPlan timed(const Book& book, const Draft& draft);

}  // namespace duewin::books
