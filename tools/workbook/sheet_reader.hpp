// The cells of one sheet of a workbook.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "workbook/number_formats.hpp"
#include "workbook/parts.hpp"

namespace duewin::workbook {

/// What a workbook says about the values that it keeps for its formulas. A script that writes one
/// cannot calculate them, and puts 0 or nothing in their place.
struct Calculation {
  bool is_described = false;  ///< as it is by every spreadsheet program
  bool is_requested = false;  ///< for all formulas, when it is opened
  bool may_be_stale = false;  ///< it is calculated by hand, or was not finished
  bool has_chain = false;     ///< Excel has worked out the order of its formulas
};

/// What all sheets share.
struct Shared {
  Parts parts;
  std::vector<std::string> sheets;  ///< their parts, by tab
  std::vector<NumberFormat> formats;
  std::vector<std::size_t> styles;  ///< the format of each
  std::shared_ptr<std::vector<Look>> looks = std::make_shared<std::vector<Look>>(1);
  std::string texts;
  std::vector<std::size_t> text_ends{0};
  bool from_1904 = false;
  Calculation calculation;
};

/// Collects the runs of a string, without the reading aids that Japanese ones have.
struct RichText {
  void open(std::string_view name) { phonetic = phonetic || name == "rPh"; }
  void close(std::string_view name, std::string_view run) {
    if (name == "t" && !phonetic) text += run;
    phonetic = phonetic && name != "rPh";
  }

  std::string text;
  bool phonetic = false;
};

/// Up to so many rows; cells are merged only if that is all of them. Throws InputError.
Grid read_sheet(const Shared& shared, std::size_t tab, const std::string& name, std::size_t rows);

}  // namespace duewin::workbook
