// The whole search of an order book.
//
// After a first plan and the bound from prices, it goes in rounds. In each, a few annealings and at
// most one prover do the same amount of counted work side by side, and then share the best plan. So
// the result does not depend on the threads.
#pragma once

#include <utility>

#include "books/book.hpp"
#include "runtime/outcome.hpp"

namespace duewin::books {

/// Throws InputError if the book is too large for the exhaustive method.
std::pair<Draft, Outcome> search_in_rounds(const Book& book, const Options& options,
                                           Runtime& runtime);

}  // namespace duewin::books
