// One line of a batch's output.
#pragma once

#include <string>
#include <string_view>

#include "duewin/solve.hpp"

namespace duewin::cli {

/// How every record begins.
inline constexpr std::string_view kRecordOpening = "{\"file\": ";
/// Ends the key of a record that has only the costs.
inline constexpr std::string_view kCostsSuffix = "-costs";

/// Stands for everything that an instance's result depends on.
std::string record_key(const Instance& instance, const Options& options);

/// `line` is 0 for a whole file.
std::string result_record(const std::string& file, std::size_t line, const std::string& key,
                          const Result& result, bool costs_only);
std::string error_record(const std::string& file, std::size_t line, const std::string& message);

/// As a record has it, with quotes.
std::string json_text(const std::string& text);

}  // namespace duewin::cli
