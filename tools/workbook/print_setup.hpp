// The XML that makes a sheet print in landscape across one page's width, with grid lines, and with
// its name, its first row and the page's number on every page. The paper's size is the printer's.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace duewin::workbook {

/// The first thing in a worksheet.
inline constexpr std::string_view kFitToPage = R"(<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>)";

/// What follows its cells.
inline constexpr std::string_view kPageSetup =
    R"(<printOptions gridLines="1"/>)"
    R"(<pageMargins left="0.5" right="0.5" top="0.9" bottom="0.7" header="0.4" footer="0.35"/>)"
    R"(<pageSetup orientation="landscape" fitToWidth="1" fitToHeight="0"/>)"
    R"(<headerFooter><oddHeader>&amp;L&amp;16&amp;B&amp;A</oddHeader>)"
    R"(<oddFooter>&amp;L&amp;F&amp;RPage &amp;P of &amp;N</oddFooter></headerFooter>)";

/// Of a row, in points, up to the most that a sheet allows. LibreOffice would print a row without a
/// stated height as one line, and cut off the text that wraps.
inline std::size_t height_of(std::size_t lines) {
  return std::min<std::size_t>(4 + 15 * lines, 409);
}

/// The workbook's entry that repeats the first row of a sheet, which counts from 0.
inline std::string repeated_row(std::size_t sheet, std::string_view name) {
  return R"(<definedName name="_xlnm.Print_Titles" localSheetId=")" + std::to_string(sheet) +
         "\">'" + std::string(name) + "'!$1:$1</definedName>";
}

}  // namespace duewin::workbook
