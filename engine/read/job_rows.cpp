#include "read/job_rows.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "duewin/instance.hpp"
#include "io/text.hpp"
#include "read/totals.hpp"

namespace duewin {
namespace {

class JobRowFinder {
 public:
  explicit JobRowFinder(const Sheet& sheet)
      : sheet_(sheet),
        grid_(sheet.grid()),
        size_column_(sheet.has(kTimeColumn) ? kTimeColumn : kRateColumn) {}

  JobRows run(Remarks& remarks) {
    JobRows all = records(remarks);
    std::vector<double> times(all.rows.size());
    for (std::size_t i = 0; i < times.size(); ++i) times[i] = time(all.rows[i]);
    const auto formulas = [&](std::size_t i) { return formulas_in(all.rows[i]); };
    const auto labels = [&](std::size_t i) {
      const std::vector<std::string_view> cells = grid_.texts(sheet_.grid_row(all.rows[i]));
      return std::vector<std::string>(cells.begin(), cells.end());
    };
    const auto name = [&](std::size_t i) {
      return all.ids.empty() || all.ids[i].empty() ? row_name(all.rows[i])
                                                   : sheet_.cell_name(all.rows[i], kIdColumn);
    };
    const std::vector<std::size_t> jobs =
        rows_of_jobs({times, all.ids, formulas, labels, name, true}, remarks);
    all.ids.resize(all.rows.size());
    for (std::size_t job = 0; job < jobs.size(); ++job) {
      all.rows[job] = all.rows[jobs[job]];
      all.ids[job] = all.ids[jobs[job]];
    }
    all.rows.resize(jobs.size());
    all.ids.resize(jobs.size());
    return all;
  }

 private:
  /// The rows that merging leaves as rows of their own.
  JobRows records(Remarks& remarks) const {
    JobRows all;
    std::vector<std::size_t> captions;
    all.rows.reserve(sheet_.rows());
    for (std::size_t row = 0; row < sheet_.rows(); ++row) {
      if (grid_.has_traits() && continues_job(row)) continue;
      (grid_.has_traits() && is_caption(row) ? captions : all.rows).push_back(row);
    }
    if (!captions.empty())
      remarks.warnings.push_back(
          fmt::format("{}{} is a caption merged across the columns, and is left out",
                      row_name(captions[0]), like_later_rows(captions.size() - 1)));
    all.ids.resize(sheet_.has(kIdColumn) ? all.rows.size() : 0);
    for (std::size_t i = 0; i < all.ids.size(); ++i) {
      const std::size_t row = all.rows[i];
      if (sheet_.repeats_above(row, kIdColumn)) continue;
      all.ids[i] = sheet_.look(row, kIdColumn).show
                       ? std::string_view(all.shown.emplace_back(sheet_.shown(row, kIdColumn)))
                       : sheet_.text(row, kIdColumn);
    }
    return all;
  }

  std::string row_name(std::size_t row) const {
    const std::vector<std::string_view> cells = grid_.texts(sheet_.grid_row(row));
    return fmt::format(
        "{}: {}", grid_.place(sheet_.grid_row(row)),
        quote(*std::ranges::find_if(cells, [](std::string_view cell) { return !cell.empty(); })));
  }

  Merged merged(std::size_t row, std::size_t column) const {
    return sheet_.traits(row, column).merged;
  }

  bool continues_job(std::size_t row) const {
    if (merged(row, size_column_) != Merged::from_above) return false;
    const bool same_id = merged(row, kIdColumn) == Merged::from_above;
    if (!same_id && !sheet_.text(row, kIdColumn).empty()) return false;
    if (sheet_.text(row, size_column_).empty()) return false;
    bool adds = !same_id;
    for (std::size_t column = 0; column < kIdColumn; ++column)
      adds = adds || (merged(row, column) == Merged::no && !sheet_.text(row, column).empty());
    if (adds)
      sheet_.refuse(row, size_column_,
                    "is merged with the cell above, so this row could be a job or part of one; "
                    "unmerge the cells");
    return true;
  }

  /// Nothing but one text, merged over the place of the time.
  bool is_caption(std::size_t row) const {
    const std::size_t at = sheet_.grid_row(row);
    std::size_t place = sheet_.headers().places[size_column_].value_or(0);
    if (grid_.traits(at, place + 1).merged != Merged::from_left &&
        grid_.traits(at, place).merged != Merged::from_left)
      return false;
    while (grid_.traits(at, place).merged == Merged::from_left) --place;
    for (std::size_t other = 0; other < grid_.width(at); ++other) {
      if (other != place && !grid_.text(at, other).empty() &&
          grid_.traits(at, other).merged == Merged::no)
        return false;
    }
    const std::string_view text = grid_.text(at, place);
    return grid_.kind(at, place) == CellKind::text && !text.empty() &&
           !read_sheet_number(text).is_number();
  }

  /// A row of totals may have a label or an unsaved formula there. If it turns out to be a job,
  /// the cell is refused later.
  double time(std::size_t row) const {
    try {
      return sheet_.number(row, size_column_).value_or(0);
    } catch (const InputError&) {
      if (grid_.row(sheet_.grid_row(row)).summary == Summary::none) throw;
      return 0;
    }
  }

  RowFormulas formulas_in(std::size_t row) const {
    RowFormulas formulas{.anywhere = grid_.row(sheet_.grid_row(row)).summary};
    if (formulas.anywhere == Summary::none) return formulas;
    formulas.time = sheet_.traits(row, size_column_).summary;
    for (std::size_t column = 0; column < kIdColumn; ++column) {
      const Summary own = sheet_.traits(row, column).summary;
      formulas.figures = std::max(formulas.figures, own);
      if (own != Summary::none || sheet_.text(row, column).empty()) continue;
      // Without an id, text is the row's label.
      formulas.has_entries = formulas.has_entries || sheet_.kind(row, column) != CellKind::text ||
                             !sheet_.text(row, kIdColumn).empty();
    }
    return formulas;
  }

  const Sheet& sheet_;
  const Grid& grid_;
  std::size_t size_column_;
};

}  // namespace

JobRows job_rows(const Sheet& sheet, Remarks& remarks) {
  return JobRowFinder(sheet).run(remarks);
}

}  // namespace duewin
