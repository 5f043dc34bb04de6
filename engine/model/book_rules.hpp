// The rules of docs/books.md that involve several keys, and advice on those keys.
#pragma once

#include <string>
#include <vector>

#include "duewin/instance.hpp"

namespace duewin {

/// Throws InputError at the first broken rule.
void check_book_rules(const Instance& instance);

/// Warnings about keys of order books that do less than their author likely expects.
std::vector<std::string> idle_book_keys(const Instance& instance);

}  // namespace duewin
