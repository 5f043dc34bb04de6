#pragma once

#include <functional>
#include <initializer_list>
#include <string_view>

#include "arguments.hpp"

namespace duewin::cli {

/// Throws InputError, before any work is done, if an output cannot be written or would overwrite
/// an input or another output.
void check_outputs(const Arguments& arguments);

/// The same for verify, whose plan and certificate are inputs.
void check_report_of_verify(const Arguments& arguments);

/// check_extension() for --report.
void check_report_name(const Arguments& arguments);

/// Writes the file, if there is one. If that fails, it says why and returns false.
bool write_output(const std::optional<std::string>& path,
                  const std::function<std::string()>& contents);

/// Whether the output goes to standard output, by that name or another.
bool is_standard_output(const std::optional<std::string>& path);

/// Warns if the file's name suggests other `contents` than it will have. If it exists and is a
/// sheet or JSON by its name, it is likely an input that was put in the wrong place, and is refused
/// unless it begins with `opening`.
void check_extension(const Arguments& arguments, const std::optional<std::string>& path,
                     std::initializer_list<std::string_view> fitting, std::string_view contents,
                     std::string_view opening);

}  // namespace duewin::cli
