// An instance from JSON. Types and keys are checked here, values by validate().
#pragma once

#include <cstddef>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "read/dating.hpp"

namespace duewin {

Instance instance_from_json(std::string_view bytes, const CalendarOptions& calendar);
Instance instance_from_document(const nlohmann::json& document, const CalendarOptions& calendar);

/// Reads jobs one by one. Their dates wait, since the calendar may come after them.
class JobRecords {
 public:
  explicit JobRecords(std::size_t expected) { jobs_.reserve(expected); }

  /// `index` is its place among the jobs, from 0.
  void add(const nlohmann::json& value, std::size_t index);
  std::vector<Job> finish(const Dating& dating) &&;

 private:
  struct Date {
    std::size_t job;
    const JobField* field;
    std::string text;
  };

  std::vector<Job> jobs_;
  std::vector<Date> dates_;
};

}  // namespace duewin
