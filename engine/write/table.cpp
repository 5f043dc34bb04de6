#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <vector>

#include "io/text.hpp"
#include "model/caps.hpp"
#include "model/fields.hpp"
#include "model/order_book.hpp"
#include "write/display.hpp"
#include "write/plan_columns.hpp"
#include "write/plan_dates.hpp"
#include "write/prices.hpp"
#include "write/text_table.hpp"
#include "write/wording.hpp"

namespace duewin {
namespace {

constexpr std::size_t kLineWidth = 100;

std::string schedule(const Result& result) {
  const bool book = is_book(result);
  const PlanDates dates(result);
  std::vector<FigureColumn> figures = figure_columns(result);
  if (result.calendar) std::erase_if(figures, is_moment);
  TextRows rows{{"#", "Job"}};
  if (book) rows[0].insert(rows[0].begin(), "Machine");
  for (const DateColumn& column : dates.columns()) rows[0].emplace_back(column.label);
  for (const FigureColumn& column : figures) rows[0].push_back(column.label);
  for (const ScheduledJob& job : result.schedule) {
    auto& row = rows.emplace_back(std::vector{std::to_string(job.position), printable(job.id)});
    if (book) row.insert(row.begin(), std::to_string(job.machine));
    const JobDates own = dates.of(job);
    for (const DateColumn& column : dates.columns()) {
      const std::optional<DateTime> date = own.*column.member;
      row.push_back(date ? spoken_text(*date) : "");
    }
    for (const FigureColumn& column : figures) row.push_back(figure(column.shown(job)));
  }
  return "\nSchedule\n" + aligned(rows, {book ? 2U : 1U});
}

std::string outsourced(const Result& result) {
  std::string out = "\nOutsourced\n ";
  std::size_t width = 1;
  for (const std::string& id : result.outsourced) {
    const std::string item = ' ' + printable(id) + (&id == &result.outsourced.back() ? '\n' : ',');
    if (width > 1 && width + character_count(item) > kLineWidth) {
      out += "\n ";
      width = 1;
    }
    out += item;
    width += character_count(item);
  }
  return out;
}

std::string costs(const Result& result) {
  TextRows rows;
  for (const auto& field : cost_fields(result))
    rows.push_back({std::string(field.label), figure(result.costs.*field.member)});
  rows.push_back({"Total", figure(result.objective)});
  return "\nCosts\n" + aligned(rows, {0});
}

std::string budgets(const Result& result) {
  TextRows rows{{"Cap", "Limit", "Used", "Price"}};
  std::string words;
  for (const Budget& budget : result.budgets) {
    rows.push_back({std::string(kCapFields[measure_of(budget.cap)].label), figure(budget.limit),
                    figure(budget.used), figure(budget.price)});
    if (budget.price > 0) words += fmt::format("  ({})\n", worth(budget));
  }
  return "\nBudgets\n" + aligned(rows, {0}) + words;
}

std::string tradeoff(const Result& result) {
  TextRows rows{{"In-house", "Least cost", "Above this plan", ""}};
  for (const TradeoffPoint& point : result.tradeoff) {
    const bool chosen = point.in_house == result.schedule.size();
    rows.push_back({std::to_string(point.in_house), figure(point.objective),
                    chosen ? "" : figure(point.objective - result.objective),
                    chosen ? "this plan" : ""});
  }
  return "\nMake or buy\n" + aligned(rows, {3});
}

std::string break_even_table(const Result& result) {
  const PricesById prices(result);
  TextRows rows{{"Job", "Plan", price_header(result)}};
  const auto add = [&](const std::string& id, const char* plan) {
    const BreakEven* found = prices.find(id);
    rows.push_back({printable(id), plan, found != nullptr ? figure(found->price) : "none"});
  };
  for (const ScheduledJob& job : result.schedule) add(job.id, "in-house");
  for (const std::string& id : result.outsourced) add(id, "outsourced");
  return "\nBreak-even prices\n" + aligned(rows, {0}) + '\n' + price_advice(result);
}

}  // namespace

std::string to_summary(const Result& result) {
  return fmt::format(
      "Total cost  {} ({})\nWindow      {}\nJobs        {} in-house, {} outsourced\n",
      figure(result.objective), assurance(result), promise(result), result.schedule.size(),
      result.outsourced.size());
}

std::string to_table(const Result& result) {
  std::string out = to_summary(result);
  if (!result.schedule.empty()) out += schedule(result);
  if (!result.outsourced.empty()) out += outsourced(result);
  out += costs(result);
  if (!result.budgets.empty()) out += budgets(result);
  if (!result.tradeoff.empty()) out += tradeoff(result);
  if (!result.break_even.empty()) out += break_even_table(result);
  return out;
}

}  // namespace duewin
