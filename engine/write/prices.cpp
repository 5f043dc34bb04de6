#include "write/prices.hpp"

#include <algorithm>
#include <cmath>

namespace duewin {

bool has_exact_prices(const Result& result) {
  return std::ranges::all_of(result.break_even, &BreakEven::exact);
}

std::string price_header(const Result& result) {
  return has_exact_prices(result) ? "Break-even" : "Break-even (estimate)";
}

std::string price_advice(const Result& result) {
  std::string advice =
      "A job is outsourced if buying it costs less than its break-even price, and made if more.\n"
      "That price is what making the job adds to the plan, and so the least to quote for it.\n";
  if (!has_exact_prices(result)) advice += "These prices are estimates.\n";
  if (std::ranges::any_of(result.break_even,
                          [](const BreakEven& each) { return std::isnan(each.price); }))
    advice += "A job has no price if there is no choice between making and buying it.\n";
  return advice;
}

PricesById::PricesById(const Result& result) {
  for (const BreakEven& each : result.break_even) {
    if (std::isfinite(each.price)) prices_.emplace(each.id, &each);
  }
}

const BreakEven* PricesById::find(std::string_view id) const {
  const auto found = prices_.find(id);
  return found != prices_.end() ? found->second : nullptr;
}

}  // namespace duewin
