// Reading and writing .xlsx workbooks.
#pragma once

#include <string>
#include <string_view>

#include "duewin/result.hpp"
#include "read/job_sheet.hpp"

namespace duewin::workbook {

/// Throws InputError if this program was built without the libraries for workbooks.
void require_support();

/// The bytes must outlive the book. Throws InputError.
Book open(std::string_view bytes);

/// The sheets Plan, Costs, Settings and, if there are any, Changeovers and Notes; then those for
/// the shop floor. The plan also has the columns of `origin` that the model does not use.
std::string to_xlsx(const Instance& instance, const Result& result, const JobOrigin& origin);

}  // namespace duewin::workbook
