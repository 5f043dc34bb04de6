// The columns of a plan, as the table, the report, CSV and workbooks all have them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "duewin/result.hpp"

namespace duewin {

/// A figure of a job, or of one of its stages.
struct FigureColumn {
  std::string name;
  std::string label;  ///< for people
  double ScheduledJob::*member = nullptr;
  double Stage::*of_stage = nullptr;
  std::size_t stage = 0;

  double value(const ScheduledJob& job) const {
    return member != nullptr ? job.*member : job.stages.at(stage).*of_stage;
  }
  /// As people are to see it.
  double shown(const ScheduledJob& job) const;
};

/// Whether it is a job's start, completion or window, for which people are shown dates if there
/// are any.
bool is_moment(const FigureColumn& column);

/// The name of the column for one of kStageFields, such as "start 2". Both count from 0.
std::string_view stage_column(std::size_t stage, std::size_t field);

/// Those after a job's machine and position. An order book also has the changeover, and a flow shop
/// each stage's start and completion.
std::vector<FigureColumn> figure_columns(const Result& result);

}  // namespace duewin
