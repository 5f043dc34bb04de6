// An instance as the arrays of the C interface.
#pragma once

#include <algorithm>
#include <cmath>
#include <deque>
#include <string>
#include <vector>

#include "duewin/duewin.h"
#include "model/schema.hpp"

namespace duewin::testing {

/// Owns the values that its arrays point to.
class CArrays {
 public:
  CArrays& numbers(std::string_view key, std::vector<double> values) {
    const auto& kept = numbers_.emplace_back(std::move(values));
    arrays_.push_back({keep(key), kept.size(), kept.data(), nullptr});
    return *this;
  }

  CArrays& texts(std::string_view key, const std::vector<std::string>& values) {
    auto& kept = texts_.emplace_back();
    for (const std::string& text : values) kept.push_back(keep(text));
    arrays_.push_back({keep(key), kept.size(), nullptr, kept.data()});
    return *this;
  }

  CArrays& table(std::string_view key, const std::vector<std::string>& names,
                 std::vector<double> rows) {
    texts(key, names).arrays_.back().numbers = numbers_.emplace_back(std::move(rows)).data();
    return *this;
  }

  /// The numbers that any of the jobs states.
  CArrays& numbers_of(const std::vector<Job>& jobs) {
    for (const JobField& field : kJobFields) {
      std::vector<double> values(jobs.size());
      std::ranges::transform(jobs, values.begin(),
                             [&](const Job& job) { return field.stated(job).value_or(NAN); });
      if (std::ranges::any_of(values, [](double value) { return !std::isnan(value); }))
        numbers(field.name, std::move(values));
    }
    return *this;
  }

  /// For an instance without a table of changeovers.
  CArrays& settings_of(const Instance& instance) {
    for (const Setting& setting : kSettings) {
      const auto value = setting.value_in(instance);
      if (value && !setting.has_default(instance))
        std::visit([&](const auto& own) { add(setting.name(), own); }, *value);
    }
    return *this;
  }

  const duewin_array* data() const { return arrays_.data(); }
  std::size_t size() const { return arrays_.size(); }

 private:
  const char* keep(std::string_view text) { return strings_.emplace_back(text).c_str(); }
  void add(std::string_view key, double number) { numbers(key, {number}); }
  void add(std::string_view key, const std::string& text) { texts(key, {text}); }
  void add(std::string_view key, const Window& window) { numbers(key, {window.start, window.end}); }
  void add(std::string_view key, const std::vector<double>& list) { numbers(key, list); }

  std::deque<std::string> strings_;
  std::deque<std::vector<double>> numbers_;
  std::deque<std::vector<const char*>> texts_;
  std::vector<duewin_array> arrays_;
};

}  // namespace duewin::testing
