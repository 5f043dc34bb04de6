#include "read/grid.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "duewin/instance.hpp"
#include "io/text.hpp"
#include "model/limits.hpp"

namespace duewin {

Grid::Row& Grid::add_row(std::size_t line) {
  return rows_.emplace_back(Row{.line = line, .first_cell = kinds_.size()});
}

void Grid::add_cell(std::size_t column, std::string_view text, CellKind kind, CellTraits traits) {
  const std::size_t cell = rows_.back().first_cell + column;
  if (cell >= kMaxCells || text_.size() + text.size() > 2 * kMaxInstanceBytes) {
    throw InputError(fmt::format("{}: a sheet must have at most {} cells and {} MiB of text",
                                 place(rows() - 1), kMaxCells, 2 * kMaxInstanceBytes >> 20U));
  }
  if (cell > kinds_.size()) {
    kinds_.resize(cell, CellKind::text);
    ends_.resize(cell + 1, text_.size());
  }
  kinds_.push_back(kind);
  ends_.push_back((text_ += text).size());
  if (traits == CellTraits()) return;
  traits_.resize(cell);
  traits_.push_back(traits);
  rows_.back().summary = std::max(rows_.back().summary, traits.summary);
}

const Look& Grid::look(std::size_t row, std::size_t column) const {
  static const Look& kPlain = *new Look;
  const std::size_t index = traits(row, column).look;
  return index == 0 ? kPlain : (*looks)[index];
}

std::string Grid::shown(std::size_t row, std::size_t column) const {
  const auto& show = look(row, column).show;
  return show ? show(text(row, column)) : std::string(text(row, column));
}

std::vector<std::string_view> Grid::texts(std::size_t row) const {
  std::vector<std::string_view> all(width(row));
  for (std::size_t column = 0; column < all.size(); ++column) all[column] = text(row, column);
  return all;
}

std::string Grid::place(std::size_t row) const {
  const std::size_t line = rows_[row].line;
  return sheet.empty() ? fmt::format("line {}", line)
                       : fmt::format("sheet {}, row {}", quote(sheet), line);
}

std::string Grid::place(std::size_t row, std::size_t column) const {
  return fmt::format("{}, column {}", place(row), column_name(column));
}

std::string Grid::column_name(std::size_t column) const {
  return sheet.empty() ? std::to_string(column + 1) : column_letters(column);
}

std::string column_letters(std::size_t column) {
  std::string letters;
  for (++column; column > 0; column = (column - 1) / 26)
    letters.insert(0, 1, static_cast<char>('A' + (column - 1) % 26));
  return letters;
}

}  // namespace duewin
