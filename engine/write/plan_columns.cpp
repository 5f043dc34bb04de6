#include "write/plan_columns.hpp"

#include <fmt/format.h>

#include "model/fields.hpp"
#include "model/limits.hpp"
#include "model/order_book.hpp"
#include "write/wording.hpp"

namespace duewin {

double FigureColumn::shown(const ScheduledJob& job) const {
  return member != nullptr ? duewin::shown(job, member) : value(job);
}

bool is_moment(const FigureColumn& column) {
  return column.member == &ScheduledJob::start || column.member == &ScheduledJob::completion ||
         column.member == &ScheduledJob::due_start || column.member == &ScheduledJob::due_end;
}

std::string_view stage_column(std::size_t stage, std::size_t field) {
  // Never freed, since another thread may be using it when the process exits.
  static const auto& kNames = *new std::vector([] {
    std::vector<std::string> names;
    for (std::size_t number = 1; number <= kMaxStages; ++number) {
      for (const auto& each : kStageFields)
        names.push_back(fmt::format("{} {}", each.name, number));
    }
    return names;
  }());
  return kNames.at(stage * kStageFields.size() + field);
}

std::vector<FigureColumn> figure_columns(const Result& result) {
  std::vector<FigureColumn> columns;
  const auto add = [&](const Field<ScheduledJob>& field) {
    columns.push_back({std::string(field.name), std::string(field.label), field.member});
  };
  for (const auto& field : kRowFields) add(field);
  if (!is_book(result)) return columns;
  add(kChangeoverField);
  const std::size_t stages = result.schedule.empty() ? 0 : result.schedule[0].stages.size();
  for (std::size_t stage = 0; stage < stages; ++stage) {
    for (const auto& field : kStageFields)
      columns.push_back({std::string(stage_column(stage, &field - kStageFields.data())),
                         fmt::format("{} {}", field.label, stage + 1), nullptr, field.member,
                         stage});
  }
  return columns;
}

}  // namespace duewin
