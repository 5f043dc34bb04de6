#include "workbook/merges.hpp"

#include <algorithm>
#include <map>

namespace duewin::workbook {
namespace {

class Merger {
 public:
  explicit Merger(const Grid& grid) : grid_(grid) {
    merged_.sheet = grid.sheet;
    merged_.looks = grid.looks;
    for (std::size_t row = 0; row < grid.rows(); ++row) width_ = std::max(width_, grid.width(row));
  }

  Grid run(std::vector<Range> merges) {
    std::ranges::stable_sort(merges, {}, [](const Range& merge) { return merge.first.line; });
    auto next = merges.begin();
    for (std::size_t row = 0; row < grid_.rows(); ++row) {
      const std::size_t line = grid_.row(row).line;
      std::erase_if(open_, [&](const auto& entry) { return entry.second.range.last.line < line; });
      for (; next != merges.end() && next->first.line <= line; ++next) {
        if (next->last.line >= line && next->first.column < width_)
          open_.try_emplace(next->first.column,
                            Open{*next, next->first.line == line ? row : kNone});
      }
      if (has_own_cell(row)) copy_row(row);
    }
    return std::move(merged_);
  }

 private:
  static constexpr std::size_t kNone = -1;

  struct Open {
    Range range;
    std::size_t row;  ///< of its first cell; kNone if that row is empty
  };

  /// The merged cell that covers this one, which is not its first.
  const Open* covering(std::size_t row, std::size_t column) const {
    auto found = open_.upper_bound(column);
    if (found == open_.begin()) return nullptr;
    const Open& open = (--found)->second;
    const bool is_first = row == open.row && column == open.range.first.column;
    return column > open.range.last.column || is_first ? nullptr : &open;
  }

  bool has_own_cell(std::size_t row) const {
    for (std::size_t column = 0; column < grid_.width(row); ++column) {
      if (!grid_.text(row, column).empty() && covering(row, column) == nullptr) return true;
    }
    return false;
  }

  void copy_row(std::size_t row) {
    merged_.add_row(grid_.row(row).line).hidden = grid_.row(row).hidden;
    std::size_t end = grid_.width(row);
    if (!open_.empty()) end = std::clamp(open_.rbegin()->second.range.last.column + 1, end, width_);
    for (std::size_t column = 0; column < end; ++column) {
      const Open* open = covering(row, column);
      if (open == nullptr) {
        merged_.add_cell(column, grid_.text(row, column), grid_.kind(row, column),
                         grid_.traits(row, column));
      } else if (column > open->range.first.column) {
        merged_.add_cell(column, "", CellKind::text, {.merged = Merged::from_left});
      } else if (open->row != kNone && !grid_.text(open->row, column).empty()) {
        CellTraits traits = grid_.traits(open->row, column);
        traits.merged = Merged::from_above;
        merged_.add_cell(column, grid_.text(open->row, column), grid_.kind(open->row, column),
                         traits);
      }
    }
  }

  const Grid& grid_;
  Grid merged_;
  std::size_t width_ = 0;
  std::map<std::size_t, Open> open_;  ///< those that reach the row, by their first column
};

}  // namespace

Grid with_merges(const Grid& grid, std::vector<Range> merges) {
  return Merger(grid).run(std::move(merges));
}

}  // namespace duewin::workbook
