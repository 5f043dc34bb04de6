#include <fmt/format.h>
#include <unistd.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <filesystem>
#include <system_error>
#include <unordered_map>

#include "io/files.hpp"
#include "model/caps.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"
#include "model/settings_record.hpp"
#include "read/plan_sheet.hpp"
#include "workbook/formats.hpp"
#include "workbook/workbook.hpp"
#include "write/wording.hpp"

namespace duewin::workbook {
namespace {

void check_written(lxw_error error) {
  if (error != LXW_NO_ERROR)
    throw std::system_error(std::make_error_code(std::errc::io_error), lxw_strerror(error));
}

/// libxlsxwriter can write only to a file.
struct ScratchFile {
  ScratchFile() : path((std::filesystem::temp_directory_path() / "duewin-XXXXXX").string()) {
    if (Descriptor(mkstemp(path.data())).number < 0)
      throw std::system_error(errno, std::generic_category(), path);
  }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile() { unlink(path.c_str()); }

  std::string path;
};

class BookWriter {
 public:
  BookWriter(const Instance& instance, const Result& result, const JobOrigin& origin)
      : instance_(instance), result_(result), origin_(origin) {
    if (!book_) check_written(LXW_ERROR_MEMORY_MALLOC_FAILED);
    format_set_bold(bold_ = workbook_add_format(book_.get()));
    for (const auto& [format, code] : {std::pair(&figure_, "#,##0.00"),
                                       {&duration_, "[h]:mm"},
                                       {&day_, "yyyy-mm-dd"},
                                       {&moment_, "yyyy-mm-dd hh:mm"},
                                       {&text_, "@"}})
      format_set_num_format(*format = workbook_add_format(book_.get()), code);
  }

  std::string run() {
    write_plan();
    write_costs();
    write_settings();
    if (!result_.warnings.empty()) begin_sheet("Notes", {"Note"}, 120);
    for (const std::string& warning : result_.warnings) next_row().text(warning);
    check_written(workbook_close(book_.release()));
    return read_file(file_.path, std::string::npos);
  }

 private:
  BookWriter& next_row() {
    ++row_;
    column_ = 0;
    return *this;
  }

  /// Never a formula, whatever it begins with.
  BookWriter& text(std::string_view text, lxw_format* format = nullptr) {
    std::size_t size = std::min<std::size_t>(text.size(), 32'767);
    while (size < text.size() && static_cast<unsigned char>(text[size]) >> 6U == 2) --size;
    if (size > 0)
      check_written(worksheet_write_string(sheet_, row_, column_,
                                           escaped(text.substr(0, size)).c_str(), format));
    ++column_;
    return *this;
  }

  BookWriter& number(double value, lxw_format* format = nullptr) {
    if (std::isfinite(value))
      check_written(worksheet_write_number(sheet_, row_, column_, value, format));
    ++column_;
    return *this;
  }

  void begin_sheet(const char* name, const std::vector<std::string>& headers, double first_width) {
    sheet_ = workbook_add_worksheet(book_.get(), name);
    row_ = column_ = 0;
    worksheet_freeze_panes(sheet_, 1, 0);
    for (const std::string& header : headers) {
      const double width = column_ == 0
                               ? first_width
                               : std::clamp(static_cast<double>(header.size()) + 2, 14.0, 40.0);
      worksheet_set_column(sheet_, column_, column_, width, nullptr);
      text(header, bold_);
    }
  }

  void copy_cell(std::size_t row, std::size_t column) {
    const std::string_view cell = origin_.grid.text(row, column);
    const CellKind kind = origin_.grid.kind(row, column);
    double value = 0;
    std::from_chars(cell.data(), cell.data() + cell.size(), value);
    // In CSV, only what would read back the same is a number: not 007, nor a long code.
    const bool plain = (kind == CellKind::number || origin_.grid.sheet.empty()) &&
                       std::abs(value) < 1e11 && fmt::format("{}", value) == cell;
    if (kind == CellKind::date) {
      number(value, value == std::floor(value) ? day_ : moment_);
    } else if (kind == CellKind::duration) {
      number(value / 24, duration_);
    } else if (plain) {
      number(value);
    } else {
      text(cell);
    }
  }

  void write_plan() {
    std::vector<std::string> headers{"id", "status", "position"};
    for (const auto& field : kRowFields) headers.emplace_back(field.name);
    const std::size_t own_columns = headers.size();
    for (const std::size_t column : origin_.other_columns) {
      const std::string header(origin_.grid.text(origin_.header, column));
      const bool taken =
          std::ranges::count(plan_columns().columns, squeezed(header),
                             [](const ColumnSpec& own) { return squeezed(own.name); }) > 0;
      headers.push_back(taken ? "input " + header : header);
    }
    std::unordered_map<std::string, std::size_t> rows;
    std::size_t longest = 10;
    for (std::size_t j = 0; j < instance_.jobs.size(); ++j) {
      longest = std::clamp<std::size_t>(instance_.jobs[j].id.size() + 2, longest, 40);
      if (!origin_.other_columns.empty()) rows[job_id(instance_, j)] = origin_.rows[j];
    }
    const auto end_row = [&](const std::string& id) {
      column_ = own_columns;
      for (const std::size_t column : origin_.other_columns) copy_cell(rows[id], column);
    };
    begin_sheet("Plan", headers, static_cast<double>(longest));
    for (const ScheduledJob& job : result_.schedule) {
      next_row()
          .text(job.id, text_)
          .text(punctuality(job))
          .number(static_cast<double>(job.position));
      for (const auto& field : kRowFields) number(job.*field.member, figure_);
      end_row(job.id);
    }
    for (const std::string& id : result_.outsourced) {
      next_row().text(id, text_).text("outsourced");
      end_row(id);
    }
  }

  void write_costs() {
    begin_sheet("Costs", {"Kind", "Cost", "", ""}, 22);
    for (const auto& field : kCostFields)
      next_row().text(field.label).number(result_.costs.*field.member, figure_);
    next_row().text("Total", bold_).number(result_.objective, figure_).text(assurance(result_));
    next_row().next_row().text("Promise", bold_).text(promise(result_));
    if (!result_.budgets.empty())
      next_row()
          .next_row()
          .text("Cap", bold_)
          .text("Limit", bold_)
          .text("Used", bold_)
          .text("Price", bold_);
    for (const Budget& budget : result_.budgets) {
      next_row().text(kCapFields[measure_of(budget.cap)].label).number(budget.limit, figure_);
      number(budget.used, figure_).number(budget.price, figure_).text(worth(budget));
    }
    if (!result_.tradeoff.empty())
      next_row().next_row().text("Jobs in-house", bold_).text("Least cost", bold_);
    for (const TradeoffPoint& point : result_.tradeoff)
      next_row().number(static_cast<double>(point.in_house)).number(point.objective, figure_);
  }

  // In the form that an input's sheet of settings has.
  void write_settings() {
    begin_sheet("Settings", {"Setting", "Value", ""}, 24);
    for (const auto& [name, value] : result_.settings) {
      next_row().text(name);
      if (const auto* window = std::get_if<Window>(&value)) {
        number(window->start).number(window->end);
      } else if (const auto* amount = std::get_if<double>(&value)) {
        number(*amount);
      } else {
        text(setting_text(value));
      }
    }
  }

  const Instance& instance_;
  const Result& result_;
  const JobOrigin& origin_;
  ScratchFile file_;
  std::unique_ptr<lxw_workbook, decltype(&lxw_workbook_free)> book_{
      workbook_new(file_.path.c_str()), lxw_workbook_free};
  lxw_format *bold_{}, *figure_{}, *duration_{}, *day_{}, *moment_{}, *text_{};
  lxw_worksheet* sheet_ = nullptr;
  lxw_row_t row_ = 0;
  lxw_col_t column_ = 0;
};

}  // namespace

std::string to_xlsx(const Instance& instance, const Result& result, const JobOrigin& origin) {
  return BookWriter(instance, result, origin).run();
}

}  // namespace duewin::workbook
