#include "write/plan_columns.hpp"

#include <fmt/format.h>

#include "model/fields.hpp"
#include "model/order_book.hpp"
#include "write/wording.hpp"

namespace duewin {

double FigureColumn::shown(const ScheduledJob& job) const {
  return member != nullptr ? duewin::shown(job, member) : value(job);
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
      columns.push_back({fmt::format("{} {}", field.name, stage + 1),
                         fmt::format("{} {}", field.label, stage + 1), nullptr, field.member,
                         stage});
  }
  return columns;
}

}  // namespace duewin
