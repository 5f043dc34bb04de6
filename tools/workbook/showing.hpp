// A cell's value as its format shows it, for ids and for messages. What depends on the reader's
// language is left plain: months are in English, and thousands are not separated.
#pragma once

#include <string>
#include <string_view>

#include "workbook/format_code.hpp"

namespace duewin::workbook {

/// `text` is the number as a program writes it. No digit of it is rounded away.
std::string show_number(const FormatSection& section, std::string_view text);

/// `days` count as Excel's do from 1900.
std::string show_moment(const FormatSection& section, double days);

}  // namespace duewin::workbook
