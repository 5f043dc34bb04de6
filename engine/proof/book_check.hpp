// Checking the result of an order book against the definition. It shares no code with the search.
#pragma once

#include "duewin/solve.hpp"

namespace duewin {

/// A start that is not stated is the earliest that the plan allows.
Verdict verify_book(const Instance& instance, const Result& result);

}  // namespace duewin
