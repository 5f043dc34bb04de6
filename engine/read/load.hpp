// An instance from files, with settings on top.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "duewin/instance.hpp"
#include "io/files.hpp"
#include "model/limits.hpp"
#include "read/job_sheet.hpp"
#include "read/source.hpp"

namespace duewin {

struct LoadOptions {
  SheetOptions sheets;
  std::optional<std::string> tab;                    ///< of a workbook: the sheet of jobs
  std::optional<std::string> positions;              ///< the path of a sheet of position weights
  std::function<void(Instance&, DateOrder)> adjust;  ///< applies the settings but the calendar
  OpenBook open_book;                                ///< without it, workbooks are refused
  StopFlag stop = nullptr;                           ///< ends the wait for a pipe
  InstanceCheck suits_options;  ///< throws if the instance cannot be solved as is asked
  CalendarOptions calendar;
};

/// Reads JSON, a sheet of jobs or a workbook, and validates the outcome. Errors and remarks name
/// the file. If the jobs are from a sheet, `origin` gets it.
Instance load_instance(const std::string& path, const LoadOptions& options, Remarks& remarks,
                       JobOrigin* origin = nullptr);

/// The same for a file that has been read already.
Instance load_bytes(const std::string& path, const std::string& bytes, const LoadOptions& options,
                    Remarks& remarks);

/// The jobs of a workbook, with what its sheets "calendar", "settings" and "positions" say. What is
/// for order books goes to the origin's additions.
Instance instance_from_book(const Book& book, const LoadOptions& options, Remarks& remarks,
                            JobOrigin& origin);

/// Applies the additions that fit and `options` to an instance that came from elsewhere.
void complete_instance(Instance& instance, const LoadOptions& options, Remarks& remarks,
                       const std::vector<Addition>& additions = {});

/// By the file's name, or else by how it begins.
bool is_json(const std::string& path, std::string_view bytes);

/// Runs read(bytes, remarks), and puts the file's name before whatever it says.
template <class Read>
void read_named(const std::string& path, std::size_t limit, Remarks& remarks, Read read,
                StopFlag stop = nullptr) {
  Remarks own;
  parse_file(
      path, limit, [&](const std::string& bytes) { read(bytes, own); }, stop);
  remarks.add(own, display_name(path) + ": ");
}

}  // namespace duewin
