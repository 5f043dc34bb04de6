#pragma once

#include <string_view>

namespace duewin::testing {

/// Gives the bytes to every reader of a format (json, csv or xlsx; all if empty), and what they
/// accept to the solver and the writers. Only an InputError is caught; a broken invariant throws
/// std::logic_error. Returns how many accepted them.
int exercise_readers(std::string_view bytes, std::string_view format = {});

}  // namespace duewin::testing
