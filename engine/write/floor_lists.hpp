// The lists that a shop works from, as the report and the workbook both have them: what each
// machine makes, what is late, and what to subcontract.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <unordered_map>
#include <variant>
#include <vector>

#include "write/plan_context.hpp"
#include "write/prices.hpp"

namespace duewin {

/// The jobs of each machine that has any. The rows must go by machine.
std::vector<std::span<const ScheduledJob>> by_machine(std::span<const ScheduledJob> jobs);

/// 1 outside a flow shop.
std::size_t stages_of(const ScheduledJob& job);

/// When the job is on the machine of that stage, which counts from 0.
Stage run_at(const ScheduledJob& job, std::size_t stage);

/// A cell of the sheet that the jobs came from.
struct InputCell {
  std::size_t row = 0;
  std::size_t column = 0;
};

/// Nothing, text, a count, a figure, a date, or one of the user's own.
using ListCell =
    std::variant<std::monostate, std::string, std::size_t, double, DateTime, InputCell>;

struct ListColumn {
  std::string header;
  std::vector<ListCell> cells;
  bool is_text = false;
  std::optional<double> total;
};

/// It has no column that is empty throughout.
struct FloorList {
  bool has_totals() const {
    return std::ranges::any_of(columns,
                               [](const ListColumn& each) { return each.total.has_value(); });
  }

  std::string name;
  std::vector<ListColumn> columns;
  std::size_t rows = 0;
  std::string left_out;  ///< a sentence on the jobs and columns that it has no room for, if any
};

/// A cell as people read it. Figures have no commas between thousands.
std::string cell_text(const ListCell& cell, const JobOrigin* origin);

class FloorLists {
 public:
  explicit FloorLists(const PlanContext& plan);

  /// One for each stage, or for each machine that has jobs. Together they have up to `most` rows.
  std::vector<FloorList> machines(std::size_t most) const;
  /// Up to `most` tardy jobs, the latest first.
  FloorList late(std::size_t most) const;
  /// Up to `most` outsourced jobs, with their prices.
  FloorList subcontract(std::size_t most) const;
  /// Up to `most` jobs with their break-even prices, the outsourced ones first.
  FloorList break_even(std::size_t most) const;

 private:
  FloorList of_machine(std::span<const ScheduledJob> jobs, std::size_t stage,
                       std::size_t most) const;
  ListCell moment(double time, Side side) const;
  ListCell price_of(const std::string& id) const;
  ListCell due_of(const ScheduledJob& job) const;
  /// With the unit of time, where a calendar fixes it.
  std::string of_time(const std::string& header) const;
  /// Adds the user's own columns, and says what is left out of a list of `all` jobs.
  void finish(FloorList& list, std::size_t job_column, std::size_t all) const;

  const PlanContext& plan_;
  PricesById prices_;
  std::unordered_map<std::string, std::size_t> jobs_;  ///< their indices, by id
  std::vector<std::size_t> own_columns_;
};

}  // namespace duewin
