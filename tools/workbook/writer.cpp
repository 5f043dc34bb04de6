// What the sheets of a plan's workbook hold.
#include <algorithm>
#include <span>
#include <unordered_map>

#include "io/text.hpp"
#include "model/caps.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"
#include "model/order_book.hpp"
#include "model/settings_record.hpp"
#include "workbook/builder.hpp"
#include "workbook/floor_sheets.hpp"
#include "workbook/workbook.hpp"
#include "write/plan_columns.hpp"
#include "write/plan_dates.hpp"
#include "write/prices.hpp"
#include "write/wording.hpp"

namespace duewin::workbook {
namespace {

class BookWriter : Builder {
 public:
  BookWriter(const Instance& instance, const Result& result, const JobOrigin& origin)
      : Builder(std::max<std::size_t>(1, result.stats.threads)),
        instance_(instance),
        result_(result),
        origin_(origin) {}

  std::string run() {
    write_plan();
    write_costs();
    write_settings();
    if (table_ != nullptr) write_changeovers();
    if (!result_.warnings.empty()) begin_sheet("Notes", {"Note"}, 120);
    for (const std::string& warning : result_.warnings) next_row().text(warning);
    add_floor_sheets(*this, PlanContext(result_, &instance_, &origin_));
    return finish();
  }

 private:
  void write_plan() {
    std::vector<std::string> headers{"id", "status", "position"};
    const bool book = is_book(result_);
    if (book) headers.insert(headers.end() - 1, "machine");
    const PlanDates dates(result_);
    for (const DateColumn& column : dates.columns()) headers.emplace_back(column.name);
    const std::vector<FigureColumn> figures = figure_columns(result_);
    for (const FigureColumn& column : figures) headers.push_back(column.name);
    const std::size_t before_prices = headers.size();
    if (!result_.break_even.empty())
      headers.insert(headers.end(), kPriceKeys.begin(), kPriceKeys.end());
    const PricesById prices(result_);
    const std::size_t plan_width = headers.size();
    for (const std::size_t column : origin_.other_columns) {
      const std::string header(origin_.grid.text(origin_.header, column));
      const bool taken =
          std::ranges::count(std::span(headers).first(plan_width), squeezed(header), squeezed) > 0;
      headers.push_back(taken ? "input " + header : header);
    }
    std::unordered_map<std::string, std::size_t> rows;
    std::size_t longest = 10;
    for (std::size_t j = 0; j < instance_.jobs.size(); ++j) {
      longest = std::clamp<std::size_t>(instance_.jobs[j].id.size() + 2, longest, 40);
      if (!origin_.other_columns.empty()) rows[job_id(instance_, j)] = origin_.rows[j];
    }
    const auto end_row = [&](const std::string& id) {
      if (const BreakEven* found = prices.find(id)) {
        skip_to(before_prices);
        number(found->price, Style::figure).text(found->exact ? "true" : "false");
      }
      skip_to(plan_width);
      for (const std::size_t column : origin_.other_columns)
        copy_cell(*this, origin_.grid, {rows[id], column});
    };
    begin_sheet("Plan", headers, static_cast<double>(longest));
    for (const ScheduledJob& job : result_.schedule) {
      next_row().text(job.id, Style::text).text(punctuality(job));
      if (book) number(static_cast<double>(job.machine));
      number(static_cast<double>(job.position));
      const JobDates own = dates.of(job);
      for (const DateColumn& column : dates.columns()) date(own.*column.member);
      for (const FigureColumn& column : figures) number(column.value(job), Style::figure);
      end_row(job.id);
    }
    for (const std::string& id : result_.outsourced) {
      next_row().text(id, Style::text).text("outsourced");
      end_row(id);
    }
  }

  void write_costs() {
    begin_sheet("Costs", {"Kind", "Cost", "", ""}, 22);
    for (const auto& field : cost_fields(result_))
      next_row().text(field.label).number(result_.costs.*field.member, Style::figure);
    next_row()
        .text("Total", Style::bold)
        .number(result_.objective, Style::figure)
        .text(assurance(result_));
    next_row().next_row().text("Promise", Style::bold).text(promise(result_));
    if (!result_.break_even.empty()) {
      std::string advice = price_advice(result_);
      std::ranges::replace(advice, '\n', ' ');
      next_row().text("Break-even prices", Style::bold).text(trimmed(advice));
    }
    if (!result_.budgets.empty())
      next_row()
          .next_row()
          .text("Cap", Style::bold)
          .text("Limit", Style::bold)
          .text("Used", Style::bold)
          .text("Price", Style::bold);
    for (const Budget& budget : result_.budgets) {
      next_row().text(kCapFields[measure_of(budget.cap)].label).number(budget.limit, Style::figure);
      number(budget.used, Style::figure).number(budget.price, Style::figure).text(worth(budget));
    }
    if (!result_.tradeoff.empty())
      next_row().next_row().text("Jobs in-house", Style::bold).text("Least cost", Style::bold);
    for (const TradeoffPoint& point : result_.tradeoff)
      next_row().number(static_cast<double>(point.in_house)).number(point.objective, Style::figure);
  }

  // In the form that an input's sheet of settings has.
  void write_settings() {
    begin_sheet("Settings", {"Setting", "Value", ""}, 24);
    for (const auto& [name, value] : result_.settings) {
      if (name == "changeover" && table_ != nullptr) continue;
      next_row().text(name);
      if (const auto* window = std::get_if<Window>(&value)) {
        number(window->start).number(window->end);
      } else if (const auto* amount = std::get_if<double>(&value)) {
        number(*amount);
      } else {
        text(setting_text(name, value));
      }
    }
  }

  void write_changeovers() {
    begin_sheet("Changeovers", {"from", "to", "time"}, 16);
    for (const auto& [from, row] : *table_) {
      for (const auto& [to, time] : row)
        next_row().text(from, Style::text).text(to, Style::text).number(time);
    }
  }

  const Instance& instance_;
  const Result& result_;
  const JobOrigin& origin_;
  const ChangeoverTable* table_ = std::get_if<ChangeoverTable>(&instance_.changeover);
};

}  // namespace

std::string to_xlsx(const Instance& instance, const Result& result, const JobOrigin& origin) {
  return BookWriter(instance, result, origin).run();
}

}  // namespace duewin::workbook
