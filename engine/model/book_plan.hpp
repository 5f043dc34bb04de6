// The plan of an order book, and its cost straight from the definition.
//
// An order book is an instance whose jobs have weights, dates, releases, families or stages of
// their own, or that has several machines. Its machines may wait, so its plan states every start.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "duewin/instance.hpp"
#include "duewin/result.hpp"
#include "model/rounding.hpp"

namespace duewin {

/// One job's turn on a machine.
struct Turn {
  std::size_t job = 0;
  double resource = 0;
  std::vector<double> starts;  ///< one per stage, each after the changeover
};

/// Jobs that have no turn are outsourced.
struct BookPlan {
  std::vector<std::vector<Turn>> machines;  ///< in the order of work; idle ones may be left out
  Window window;                            ///< for the jobs without a `due`
};

/// 1 unless the instance is a flow shop.
std::size_t stage_count(const Instance& instance);

/// Either family may be empty, for none.
double changeover_time(const Instance& instance, const std::string& from, const std::string& to);

/// A result with the plan's objective, window, schedule, outsourced jobs and costs. The rows go by
/// machine and then by position. It takes the starts as they are, and does not check that the plan
/// is feasible. A job that misses an edge of its window by at most the share `rounding` of that
/// window's end is on time.
Result describe(const Instance& instance, const BookPlan& plan, double rounding = kSumRounding);

}  // namespace duewin
