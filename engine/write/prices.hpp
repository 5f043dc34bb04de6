// A result's break-even prices, as the table, the report, CSV and workbooks all show them.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <unordered_map>

#include "duewin/result.hpp"

namespace duewin {

/// The keys of a result file, which are also the last columns of a plan.
inline constexpr std::array<std::string_view, 2> kPriceKeys{"break_even", "break_even_exact"};

bool has_exact_prices(const Result& result);

/// For a column that people read. It says whether they are estimates.
std::string price_header(const Result& result);

/// What the prices mean, in sentences that each have a line.
std::string price_advice(const Result& result);

class PricesById {
 public:
  /// The result must outlive this.
  explicit PricesById(const Result& result);

  /// Null if the job has no price.
  const BreakEven* find(std::string_view id) const;

 private:
  std::unordered_map<std::string_view, const BreakEven*> prices_;
};

}  // namespace duewin
