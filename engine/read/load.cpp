#include "read/load.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <utility>

#include "io/text.hpp"
#include "model/job.hpp"
#include "read/book_calendar.hpp"
#include "read/changeover_sheet.hpp"
#include "read/instance_json.hpp"
#include "read/settings_sheet.hpp"

namespace duewin {
namespace {

Instance instance_from_grid(Grid grid, const SheetOptions& options, Remarks& remarks,
                            JobOrigin& origin) {
  JobSheet sheet = jobs_from_grid(std::move(grid), options, remarks);
  origin = std::move(sheet.origin);
  if (options.dating.calendar) {
    require_hours(origin.likely_unit);
    origin.time_unit = origin.likely_unit = kHours;
  }
  return {.jobs = std::move(sheet.jobs), .calendar = options.dating.calendar};
}

/// Sets the `dating` of `sheets`. A calendar that no flag asks for gives way to jobs that are not
/// timed in hours.
Instance dated_jobs(const Book& book, std::size_t tab, const CalendarOptions& calendar,
                    SheetOptions& sheets, Remarks& remarks, JobOrigin& origin) {
  Remarks own;
  sheets.dating = dating_of_book(book, tab, calendar, own);
  try {
    Instance instance = instance_from_grid(whole_tab(book, tab), sheets, own, origin);
    remarks.add(own, "");
    return instance;
  } catch (const NotInHours& error) {
    if (!calendar.changes.empty()) throw;
    remarks.warnings.push_back(fmt::format("the calendar is ignored: {}", error.what()));
    sheets.dating.calendar.reset();
    return instance_from_grid(whole_tab(book, tab), sheets, remarks, origin);
  }
}

void add_changeovers(const Book& book, std::size_t tab, DecimalMark mark, JobOrigin& origin,
                     Remarks& remarks) {
  const std::string source = "sheet " + quote(book.tabs[tab].name);
  try {
    Remarks own;
    warn_if_hidden(book, tab, own);
    const ChangeoverTable table =
        changeovers_from_grid(whole_tab(book, tab), mark, origin.likely_unit, own);
    own.notes.push_back(source + " gives the times of changeovers");
    origin.additions.push_back(
        {"changeover", source, [table](Instance& instance) { instance.changeover = table; }, own});
  } catch (const InputError& error) {
    remarks.warnings.push_back(not_added(source, "changeover", error.what()));
  }
}

/// One sheet may serve for both the jobs and the positions. Its fees are then the positions'.
void leave_to_positions(const std::string& path, const LoadOptions& options, JobOrigin& origin) {
  std::error_code error;
  if (!options.positions || !std::filesystem::equivalent(path, *options.positions, error)) return;
  for (const PositionField& field : position_fields())
    std::erase_if(origin.additions, [&](const Addition& each) { return each.key == field.name; });
}

void read_positions(Instance& instance, const LoadOptions& options, Remarks& remarks) {
  if (options.positions) {
    read_named(
        *options.positions, kMaxInstanceBytes, remarks,
        [&](const std::string& bytes, Remarks& own) {
          positions_from_grid(
              table_in(bytes, options.open_book, "positions", position_columns(), {}, own),
              options.sheets.decimal, own, instance.positions);
        },
        options.stop);
  }
}

void make_additions(Instance& instance, const std::vector<Addition>& additions,
                    const LoadOptions& options, Remarks& remarks) {
  const auto finish = [&](Instance& made) {
    if (options.adjust) options.adjust(made, options.calendar.order);
  };
  const auto check = [&](const Instance& made) {
    validate(made);
    if (options.suits_options) options.suits_options(made);
  };
  add_what_fits(instance, additions, finish, check, remarks);
}

}  // namespace

bool is_json(const std::string& path, std::string_view bytes) {
  const std::string kind = extension(path);
  if (is_zip(bytes) || kind == ".csv" || kind == ".tsv") return false;
  if (kind == ".json") return true;
  const Text text = decode(bytes, kMaxOutputBytes);
  return trimmed(text.utf8).starts_with('{') || trimmed(text.utf8).starts_with('[');
}

Instance instance_from_book(const Book& book, const LoadOptions& options, Remarks& remarks,
                            JobOrigin& origin) {
  const std::size_t jobs =
      choose_tab(book, options.tab, "jobs", job_columns(), options.sheets.columns, remarks);
  SheetOptions sheets = options.sheets;
  Instance instance = dated_jobs(book, jobs, options.calendar, sheets, remarks, origin);
  if (const auto tab = tab_named(book, "settings"); tab && *tab != jobs) {
    warn_if_hidden(book, *tab, remarks);
    std::ranges::move(
        settings_from_grid(whole_tab(book, *tab), sheets, origin.time_unit, remarks, instance),
        std::back_inserter(origin.additions));
  }
  if (const auto tab = tab_named(book, "changeovers"); tab && *tab != jobs)
    add_changeovers(book, *tab, options.sheets.decimal, origin, remarks);
  if (const auto tab = tab_named(book, "positions"); tab && *tab != jobs) {
    const std::string name = quote(book.tabs[*tab].name);
    if (has_header(book, *tab, position_columns(), {})) {
      warn_if_hidden(book, *tab, remarks);
      positions_from_grid(whole_tab(book, *tab), options.sheets.decimal, remarks,
                          instance.positions);
      remarks.notes.push_back(fmt::format("sheet {} gives weights by position", name));
    } else {
      remarks.warnings.push_back(
          fmt::format("sheet {} is ignored, since it has none of the columns early_fee, tardy_fee, "
                      "earliness and tardiness",
                      name));
    }
  }
  return instance;
}

void complete_instance(Instance& instance, const LoadOptions& options, Remarks& remarks,
                       const std::vector<Addition>& additions) {
  read_positions(instance, options, remarks);
  make_additions(instance, additions, options, remarks);
}

namespace {

/// `given` is null if the file is still to be read.
Instance load_named(const std::string& path, const std::string* given, const LoadOptions& options,
                    Remarks& remarks, JobOrigin* origin) {
  Instance instance;
  JobOrigin sheet;
  const auto read = [&](const std::string& bytes, Remarks& own) {
    if (is_zip(bytes) && options.open_book) {
      instance = instance_from_book(options.open_book(bytes), options, own, sheet);
      return;
    }
    if (options.tab) own.warnings.emplace_back("--sheet is ignored, since this is no workbook");
    if (is_json(path, bytes)) {
      if (!options.sheets.columns.empty())
        own.warnings.emplace_back("--column is ignored, since this is no sheet");
      instance = instance_from_json(bytes, options.calendar);
    } else {
      SheetOptions sheets = options.sheets;
      sheets.dating = options.calendar.settle();
      instance = instance_from_grid(csv_grid(bytes, job_columns(), sheets.columns, own), sheets,
                                    own, sheet);
    }
  };
  options.calendar.changed({});  // a fault in a flag is not the file's
  Remarks of_file;
  try {
    given != nullptr ? read(*given, of_file)
                     : read(read_file(path, kMaxInstanceBytes, options.stop), of_file);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", display_name(path), error.what()));
  }
  remarks.add(of_file, display_name(path) + ": ");
  leave_to_positions(path, options, sheet);
  read_positions(instance, options, remarks);
  Remarks of_additions;
  make_additions(instance, std::exchange(sheet.additions, {}), options, of_additions);
  remarks.add(of_additions, display_name(path) + ": ");
  try {
    validate(instance);
  } catch (const JobError& error) {
    const std::string row =
        sheet.rows.empty() ? "" : sheet.grid.place(sheet.rows[error.index]) + ": ";
    throw InputError(fmt::format("{}: {}{}", display_name(path), row, error.what()));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", display_name(path), error.what()));
  }
  if (origin != nullptr) *origin = std::move(sheet);
  return instance;
}

}  // namespace

Instance load_instance(const std::string& path, const LoadOptions& options, Remarks& remarks,
                       JobOrigin* origin) {
  return load_named(path, nullptr, options, remarks, origin);
}

Instance load_bytes(const std::string& path, const std::string& bytes, const LoadOptions& options,
                    Remarks& remarks) {
  return load_named(path, &bytes, options, remarks, nullptr);
}

}  // namespace duewin
