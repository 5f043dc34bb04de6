#include "read/additions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "calendar/work_clock.hpp"
#include "model/order_book.hpp"
#include "model/schema.hpp"

namespace duewin {
namespace {

/// A date that is further past is more likely misread than overdue.
constexpr auto kLongestOverdue = 366 * kDay;

bool spells_date(double value) {
  return value >= 1e7 && value < 1e8 && is_packed_date(fmt::format("{}", value));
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

Addition job_dates(std::string_view key, std::string source,
                   const std::vector<std::optional<Window>>& spans, const Dating& dating) {
  const Dated dated = std::ranges::find(kJobFields, key, &JobField::name)->dated;
  std::vector<std::optional<double>> hours(spans.size());
  double earliest = 0;
  for (std::size_t j = 0; j < spans.size(); ++j) {
    if (const std::optional<Window>& span = spans[j]) hours[j] = hour_for(dated, *span);
    earliest = std::min(earliest, hours[j].value_or(0));
  }
  Remarks remarks;
  if (dating.calendar) {
    const DateTime date = WorkClock(*dating.calendar).closing(earliest).value_or(kFirstMoment);
    if (earliest < 0 && date < dating.calendar->start - kLongestOverdue)
      remarks.warnings.push_back(fmt::format(
          "{} has a date in {}, more than a year before the calendar's start; check that it is "
          "read as it was meant",
          source, day_text(date).substr(0, 4)));
  }
  Addition addition = job_numbers(key, std::move(source), std::move(hours));
  addition.remarks = std::move(remarks);
  return addition;
}

Addition job_machines(std::string source, std::vector<std::vector<std::size_t>> values) {
  return {kJobSets[0].name, std::move(source), [values = std::move(values)](Instance& instance) {
            for (std::size_t j = 0; j < values.size(); ++j) instance.jobs.at(j).machine = values[j];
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
      // The column "machine" and the settings by machine fit only once the machines are there.
      std::vector<const Addition*> in_turn = std::exchange(chosen, {});
      std::stable_partition(in_turn.begin(), in_turn.end(),
                            [](const auto* each) { return each->key == "machines"; });
      for (const Addition* next : in_turn) {
        const Addition& addition = *next;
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
