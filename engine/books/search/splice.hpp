// Joining plans that have each changed another part of one plan.
#pragma once

#include <span>

#include "books/book.hpp"

namespace duewin::books {

/// `changed` are in the order of their parts, which must not overlap. It takes each one's changes
/// that still pay after those of the others.
Draft spliced(const Book& book, const Draft& start, std::span<const Draft> changed);

}  // namespace duewin::books
