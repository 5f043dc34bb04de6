// The words that label a row of totals or of statistics.
#pragma once

#include <cstdint>
#include <string_view>

namespace duewin {

/// Of a total, "Grand total:" says it wholly, "Mill total" partly, and "Summer order" not at all.
enum class Says : std::uint8_t { no, partly, wholly };

enum class Statistic : std::uint8_t { none, mean, median, mode, least, most, count, spread };

struct RowLabel {
  bool says_anything() const { return total != Says::no || statistic != Says::no; }

  Says total = Says::no;
  Says statistic = Says::no;
  Statistic which = Statistic::none;
  bool is_also_name = false;  ///< its word for that could name a job, as "Max" could
};

/// Knows the words that spreadsheet programs and people use in many languages.
RowLabel read_label(std::string_view label);

}  // namespace duewin
