// What checking a result takes in every model: its jobs, resources, window and totals.
#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include "duewin/solve.hpp"

namespace duewin {

inline constexpr std::size_t kMaxFaults = 20;

/// The base of each model's check. What is wrong goes to the faults of `verdict_`.
class Audit {
 protected:
  using Rows = std::vector<ScheduledJob>;

  Audit(const Instance& instance, const Result& result) : instance_(instance), result_(result) {}

  template <class... Args>
  void fault(fmt::format_string<Args...> text, Args&&... args) {
    if (verdict_.faults.size() < kMaxFaults)
      verdict_.faults.push_back(fmt::format(text, std::forward<Args>(args)...));
  }

  /// Sorts them by machine and position. A position of 0 is not stated, and is the row's place
  /// among those of its machine.
  void order_rows(Rows& rows);
  /// The index of each row's job.
  std::vector<std::size_t> read_jobs(const Rows& rows);
  /// By row. The last two must have found no fault.
  std::vector<double> read_resources(const Rows& rows, const std::vector<std::size_t>& jobs);
  Window read_window();

  /// `scale` is the size of what the figure is a difference of, and `offset` a part of it that is
  /// known but for rounding.
  void agree(std::string_view place, std::string_view field, double stated, double actual,
             double scale, double offset = 0);
  /// The objective, the bound, the gap and the costs.
  void compare_totals(const Result& actual);

  const Instance& instance_;
  const Result& result_;
  Verdict verdict_;

 private:
  void compare_gap(double objective);
};

}  // namespace duewin
