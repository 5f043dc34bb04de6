#include "batch_record.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "duewin/io.hpp"
#include "model/fields.hpp"
#include "model/fingerprint.hpp"

namespace duewin::cli {
namespace {

std::string record_start(const std::string& file, std::size_t line) {
  return fmt::format("{}{}, {}", kRecordOpening, json_text(file),
                     line > 0 ? fmt::format(R"("line": {}, )", line) : "");
}

/// The members of the result's file, on one line.
void append_result(std::string& record, const Result& result) {
  const std::string document = to_json(result);
  record.reserve(record.size() + document.size());
  for (std::string_view rest = document; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    if (line.starts_with(' ')) record += line.substr(line.find_first_not_of(' ') - 1);
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
  }
}

void append_costs(std::string& record, const Result& result) {
  const auto number = [](double value) {
    return std::isfinite(value) ? fmt::to_string(value + 0.0) : "null";
  };
  std::vector<std::string> costs;
  for (const auto& field : cost_fields(result))
    costs.push_back(fmt::format(R"("{}": {})", field.name, number(result.costs.*field.member)));
  std::vector<std::string> warnings(result.warnings.size());
  std::ranges::transform(result.warnings, warnings.begin(), json_text);
  record += fmt::format(
      R"( "status": "{}", "stop_reason": "{}", "objective": {}, "lower_bound": {}, "gap": {}, )"
      R"("costs": {{{}}}, "warnings": [{}])",
      name_of(result.status, kStatusNames), name_of(result.stop_reason, kStopReasonNames),
      number(result.objective), number(result.lower_bound), number(result.gap),
      fmt::join(costs, ", "), fmt::join(warnings, ", "));
}

}  // namespace

std::string json_text(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', true, nlohmann::json::error_handler_t::replace);
}

std::string record_key(const Instance& instance, const Options& options) {
  return digest(fmt::format("{} {} {} {}", to_json(instance), static_cast<int>(options.method),
                            options.gap, options.time_limit.value_or(-1)));
}

std::string result_record(const std::string& file, std::size_t line, const std::string& key,
                          const Result& result, bool costs_only) {
  std::string record = record_start(file, line) +
                       fmt::format(R"("key": "{}{}",)", key, costs_only ? kCostsSuffix : "");
  costs_only ? append_costs(record, result) : append_result(record, result);
  record += "}\n";
  return record;
}

std::string error_record(const std::string& file, std::size_t line, const std::string& message) {
  return record_start(file, line) + "\"error\": " + json_text(message) + "}\n";
}

}  // namespace duewin::cli
