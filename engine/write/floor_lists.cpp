#include "write/floor_lists.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "io/text.hpp"
#include "model/job.hpp"
#include "model/order_book.hpp"
#include "write/own_columns.hpp"
#include "write/wording.hpp"

namespace duewin {
namespace {

/// More of the user's columns would not be legible across a page.
constexpr std::size_t kMostOwnColumns = 10;
/// A longer list does without them.
constexpr std::size_t kMostRowsWithOwn = 20'000;

ListCell unless_zero(double value) {
  return value > 0 ? ListCell(value) : ListCell();
}

/// Adds the column that has cell(row) in each row, unless all of those are empty.
template <class Cell>
void add_column(FloorList& list, std::string header, Cell cell) {
  ListColumn column{std::move(header)};
  bool is_filled = false;
  for (std::size_t row = 0; row < list.rows; ++row) {
    const ListCell& added = column.cells.emplace_back(cell(row));
    is_filled |= !std::holds_alternative<std::monostate>(added);
    column.is_text |=
        std::holds_alternative<std::string>(added) || std::holds_alternative<InputCell>(added);
  }
  if (is_filled) list.columns.push_back(std::move(column));
}

/// Adds a column with the sum for `all` jobs below it, also those that the list has no room for.
template <class Figure>
void add_summed_column(FloorList& list, std::string header, std::size_t all, Figure value) {
  add_column(list, std::move(header), value);
  double sum = 0;
  for (std::size_t job = 0; job < all; ++job) sum += value(job);
  if (list.rows > 0) list.columns.back().total = sum;
}

}  // namespace

std::vector<std::span<const ScheduledJob>> by_machine(std::span<const ScheduledJob> jobs) {
  std::vector<std::span<const ScheduledJob>> machines;
  while (!jobs.empty()) {
    std::size_t count = 1;
    while (count < jobs.size() && jobs[count].machine == jobs[0].machine) ++count;
    machines.push_back(jobs.first(count));
    jobs = jobs.subspan(count);
  }
  return machines;
}

std::size_t stages_of(const ScheduledJob& job) {
  return std::max<std::size_t>(1, job.stages.size());
}

Stage run_at(const ScheduledJob& job, std::size_t stage) {
  return job.stages.empty() ? Stage{job.start, job.start + job.processing_time} : job.stages[stage];
}

std::string cell_text(const ListCell& cell, const JobOrigin* origin) {
  if (const auto* text = std::get_if<std::string>(&cell)) return *text;
  if (const auto* count = std::get_if<std::size_t>(&cell)) return std::to_string(*count);
  if (const auto* value = std::get_if<double>(&cell)) return figure(*value);
  if (const auto* date = std::get_if<DateTime>(&cell)) return spoken_text(*date);
  const auto* own = std::get_if<InputCell>(&cell);
  return own != nullptr ? origin->grid.shown(own->row, own->column) : "";
}

FloorLists::FloorLists(const PlanContext& plan) : plan_(plan), prices_(plan.result) {
  if (plan.instance == nullptr) {
    if (plan.origin == nullptr || plan.origin->other_columns.empty()) return;
    own_columns_ = plan.origin->other_columns;
    for (std::size_t j = 0; j < plan.origin_ids.size(); ++j) jobs_[plan.origin_ids[j]] = j;
    return;
  }
  const Instance& instance = *plan.instance;
  if (plan.origin != nullptr) own_columns_ = columns_for_floor(*plan.origin, instance);
  if (own_columns_.empty() && plan.result.outsourced.empty() && !is_book(plan.result) &&
      plan.result.break_even.empty())
    return;
  jobs_.reserve(instance.jobs.size());
  for (std::size_t j = 0; j < instance.jobs.size(); ++j) jobs_[job_id(instance, j)] = j;
}

ListCell FloorLists::moment(double time, Side side) const {
  const std::optional<DateTime> date = plan_.date(time, side);
  return date ? ListCell(*date) : ListCell(time);
}

ListCell FloorLists::price_of(const std::string& id) const {
  const BreakEven* found = prices_.find(id);
  return found != nullptr ? ListCell(found->price) : ListCell();
}

ListCell FloorLists::due_of(const ScheduledJob& job) const {
  return moment(plan_.clock ? job.due_end : shown(job, &ScheduledJob::due_end), Side::end);
}

std::string FloorLists::of_time(const std::string& header) const {
  return plan_.clock ? header + " (h)" : header;
}

void FloorLists::finish(FloorList& list, std::size_t job_column, std::size_t all) const {
  const std::size_t fixed = list.columns.size();
  std::vector<std::size_t> rows;  // of the input
  const bool has_room = list.rows <= kMostRowsWithOwn;
  for (std::size_t row = 0; row < list.rows && has_room && !own_columns_.empty(); ++row)
    rows.push_back(
        plan_.origin->rows[jobs_.at(std::get<std::string>(list.columns[job_column].cells[row]))]);
  std::size_t done = 0;
  for (; has_room && done < own_columns_.size() && list.columns.size() < fixed + kMostOwnColumns;
       ++done) {
    const std::size_t column = own_columns_[done];
    const Grid& grid = plan_.origin->grid;
    const std::string header(grid.text(plan_.origin->header, column));
    const bool taken = std::ranges::any_of(
        std::span(list.columns).first(fixed),
        [&](const ListColumn& other) { return squeezed(other.header) == squeezed(header); });
    add_column(
        list, taken || heads_times(header) ? "input " + header : header, [&](std::size_t row) {
          return grid.text(rows[row], column).empty() ? ListCell() : InputCell{rows[row], column};
        });
  }
  std::vector<std::string> missing;
  if (all > list.rows) missing.push_back(fmt::format("{} of {} jobs", all - list.rows, all));
  if (done < own_columns_.size())
    missing.push_back(fmt::format("{} of your columns", own_columns_.size() - done));
  if (!missing.empty())
    list.left_out = fmt::format("This list leaves out {}.", fmt::join(missing, " and "));
}

FloorList FloorLists::of_machine(std::span<const ScheduledJob> jobs, std::size_t stage,
                                 std::size_t most) const {
  FloorList list{stages_of(jobs[0]) > 1 ? fmt::format("Stage {}", stage + 1)
                                        : fmt::format("Machine {}", jobs[0].machine)};
  list.rows = std::min(jobs.size(), most);
  const auto add = [&](std::string header, auto cell) {
    add_column(list, std::move(header), [&](std::size_t row) { return cell(jobs[row]); });
  };
  using Row = const ScheduledJob&;
  add("#", [](Row job) { return job.position; });
  add("Job", [](Row job) { return job.id; });
  add("Start", [&](Row job) {
    return moment(stage == 0 ? shown(job, &ScheduledJob::start) : job.stages[stage].start,
                  Side::start);
  });
  add("End", [&](Row job) {
    const Stage run = run_at(job, stage);
    return moment(run.completion, run.completion > run.start ? Side::end : Side::start);
  });
  add(of_time("Work"), [&](Row job) {
    return job.stages.empty() ? shown(job, &ScheduledJob::processing_time)
                              : job.stages[stage].completion - job.stages[stage].start;
  });
  add(of_time("Changeover"), [](Row job) { return unless_zero(job.changeover); });
  add("Resource", [](Row job) { return unless_zero(job.resource); });
  add("Due", [&](Row job) { return due_of(job); });
  add(of_time("Late by"), [](Row job) { return unless_zero(job.tardiness); });
  add("Frozen", [&](Row job) { return plan_.is_frozen(job.id) ? "frozen" : ListCell(); });
  // A sheet's column of families is among its own.
  if (!jobs_.empty() && own_columns_.empty()) {
    add("Family", [&](Row job) {
      const std::string& family = plan_.instance->jobs[jobs_.at(job.id)].family;
      return family.empty() ? ListCell() : family;
    });
  }
  finish(list, 1, jobs.size());
  return list;
}

std::vector<FloorList> FloorLists::machines(std::size_t most) const {
  std::vector<FloorList> lists;
  const std::vector<ScheduledJob>& schedule = plan_.result.schedule;
  const auto machines = by_machine(schedule);
  for (const auto& jobs : machines) {
    const std::size_t stages = stages_of(jobs[0]);
    const std::size_t share =
        schedule.size() * stages <= most ? most : most / (machines.size() * stages);
    for (std::size_t stage = 0; stage < stages; ++stage)
      lists.push_back(of_machine(jobs, stage, std::max<std::size_t>(1, share)));
  }
  return lists;
}

FloorList FloorLists::late(std::size_t most) const {
  const std::vector<ScheduledJob>& schedule = plan_.result.schedule;
  std::vector<const ScheduledJob*> jobs;
  for (const ScheduledJob& job : schedule) {
    if (job.tardiness > 0) jobs.push_back(&job);
  }
  std::ranges::stable_sort(jobs, std::greater(), &ScheduledJob::tardiness);
  FloorList list{.name = "Late jobs", .rows = std::min(jobs.size(), most)};
  add_column(list, "Job", [&](std::size_t row) { return jobs[row]->id; });
  add_column(list, of_time("Late by"), [&](std::size_t row) { return jobs[row]->tardiness; });
  add_column(list, "Due", [&](std::size_t row) { return due_of(*jobs[row]); });
  add_column(list, "Completion",
             [&](std::size_t row) { return moment(jobs[row]->completion, Side::end); });
  if (!schedule.empty() && schedule.back().machine > 1)
    add_column(list, "Machine", [&](std::size_t row) { return jobs[row]->machine; });
  finish(list, 0, jobs.size());
  return list;
}

FloorList FloorLists::subcontract(std::size_t most) const {
  const std::vector<std::string>& ids = plan_.result.outsourced;
  FloorList list{.name = "Subcontract", .rows = std::min(ids.size(), most)};
  add_column(list, "Job", [&](std::size_t row) { return ids[row]; });
  if (const Instance* instance = plan_.instance) {
    std::vector<const Job*> jobs;
    jobs.reserve(ids.size());
    for (const std::string& id : ids) jobs.push_back(&instance->jobs[jobs_.at(id)]);
    add_summed_column(list, "Price", ids.size(),
                      [&](std::size_t row) { return jobs[row]->outsourcing_cost.value_or(0); });
    if (instance->weights.outsourcing != 1)
      add_summed_column(list, "Weighted", ids.size(),
                        [&](std::size_t row) { return outsourcing_charge(*instance, *jobs[row]); });
    add_column(list, "Due", [&](std::size_t row) {
      const std::optional<double> due = jobs[row]->due;
      return due ? moment(*due, Side::end) : ListCell();
    });
  }
  add_column(list, price_header(plan_.result), [&](std::size_t row) { return price_of(ids[row]); });
  finish(list, 0, ids.size());
  return list;
}

FloorList FloorLists::break_even(std::size_t most) const {
  const Result& result = plan_.result;
  std::vector<std::string> ids = result.outsourced;
  for (const ScheduledJob& job : result.schedule) ids.push_back(job.id);
  FloorList list{.name = "Break-even prices", .rows = std::min(ids.size(), most)};
  add_column(list, "Job", [&](std::size_t row) { return ids[row]; });
  add_column(list, "Plan", [&](std::size_t row) {
    return std::string(row < result.outsourced.size() ? "outsourced" : "in-house");
  });
  add_column(list, "Price to buy", [&](std::size_t row) {
    if (plan_.instance == nullptr) return ListCell();
    const std::optional<double> cost = plan_.instance->jobs[jobs_.at(ids[row])].outsourcing_cost;
    return cost ? ListCell(*cost) : ListCell();
  });
  add_column(list, price_header(result), [&](std::size_t row) { return price_of(ids[row]); });
  finish(list, 0, ids.size());
  return list;
}

}  // namespace duewin
