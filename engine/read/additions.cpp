#include "read/additions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <utility>

#include "model/order_book.hpp"
#include "model/schema.hpp"

namespace duewin {
namespace {

/// Such as 20270105.
bool spells_date(double value) {
  if (value < 1990'00'00 || value > 2100'00'00 || value != std::floor(value)) return false;
  const auto digits = static_cast<unsigned>(value);
  return (std::chrono::year(static_cast<int>(digits / 1'00'00)) /
          std::chrono::month(digits / 100 % 100) / std::chrono::day(digits % 100))
      .ok();
}

}  // namespace

std::string not_added(std::string_view source, std::string_view key, std::string_view cause) {
  return fmt::format("{} is ignored, and not used as {}: {}", source, key, cause);
}

Addition job_numbers(std::string_view key, std::string source,
                     std::vector<std::optional<double>> values) {
  const JobField& field = *std::ranges::find(kJobFields, key, &JobField::name);
  const auto dates = std::ranges::count_if(
      values, [](const std::optional<double>& value) { return value && spells_date(*value); });
  if (field.quantity == Quantity::times && dates > 0 &&
      dates + std::ranges::count(values, std::optional<double>()) == std::ssize(values))
    throw InputError("its numbers look like calendar dates");
  return {field.name, std::move(source), [&field, values = std::move(values)](Instance& instance) {
            for (std::size_t j = 0; j < values.size(); ++j) {
              if (const std::optional<double> value = values[j])
                field.set(instance.jobs.at(j), *value);
            }
          }};
}

Addition job_texts(std::string_view key, std::string source, std::vector<std::string> values) {
  const auto& field = *std::ranges::find(kJobTexts, key, &JobSequence<std::string>::name);
  return {field.name, std::move(source), [&field, values = std::move(values)](Instance& instance) {
            for (std::size_t j = 0; j < values.size(); ++j)
              instance.jobs.at(j).*field.member = values[j];
          }};
}

void add_what_fits(Instance& instance, const std::vector<Addition>& additions,
                   const InstanceStep& finish, const InstanceCheck& check, Remarks& remarks) {
  if (additions.empty()) return finish(instance);
  const Instance plain = std::exchange(instance, {});
  // Makes `instance` anew, and returns what is wrong with it.
  const auto fault_with = [&](const std::vector<const Addition*>& chosen) -> std::string {
    instance = plain;
    for (const Addition* addition : chosen) addition->apply(instance);
    finish(instance);
    try {
      check(instance);
    } catch (const InputError& error) {
      return error.what();
    }
    return {};
  };
  std::vector<const Addition*> chosen(additions.size());
  std::ranges::transform(additions, chosen.begin(), [](const Addition& each) { return &each; });
  if (!fault_with(chosen).empty()) {
    if (fault_with({}).empty() && !is_book(instance)) {
      chosen.clear();
      for (const Addition& addition : additions) {
        chosen.push_back(&addition);
        const std::string fault = fault_with(chosen);
        if (fault.empty()) continue;
        chosen.pop_back();
        remarks.warnings.push_back(not_added(addition.source, addition.key, fault) +
                                   ". To use it, change that");
      }
    }
    fault_with(chosen);
  }
  for (const Addition* addition : chosen) remarks.add(addition->remarks, "");
}

}  // namespace duewin
