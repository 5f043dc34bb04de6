#include "model/settings_record.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <span>

#include "model/fingerprint.hpp"
#include "model/order_book.hpp"
#include "model/schema.hpp"

namespace duewin {
namespace {

/// A longer list of weights would be much of a result's size, so only its fingerprint is recorded.
constexpr std::size_t kLongestRecorded = 1000;

SettingValue recorded_list(std::vector<double> list, std::size_t jobs) {
  list.resize(jobs);
  if (jobs <= kLongestRecorded) return list;
  return "by position, fingerprint " + fingerprint(list);
}

}  // namespace

Settings recorded_settings(const Instance& instance) {
  Settings all;
  const bool book = is_book(instance);
  for (const Setting& setting : kSettings) {
    const bool always =
        setting.shown == Shown::in_results_of_books ? book : setting.shown != Shown::if_set;
    if (!always && setting.has_default(instance)) continue;
    SettingValue value = setting.value_in(instance).value();
    auto* list = std::get_if<std::vector<double>>(&value);
    if (list != nullptr && setting.group() == "positions")
      value = recorded_list(std::move(*list), instance.jobs.size());
    all.emplace(setting.name(), std::move(value));
  }
  return all;
}

std::string setting_text(std::string_view name, const SettingValue& value) {
  if (const auto* text = std::get_if<std::string>(&value)) return *text;
  if (const auto* flag = std::get_if<bool>(&value)) return *flag ? "true" : "false";
  if (const auto* window = std::get_if<Window>(&value))
    return fmt::format("{}:{}", window->start, window->end);
  if (const auto* list = std::get_if<std::vector<double>>(&value)) {
    const auto shown = std::span(*list).first(std::min<std::size_t>(list->size(), 6));
    return fmt::format("by {}: {}{}", name == "available_from" ? "machine" : "position",
                       fmt::join(shown, ", "), shown.size() < list->size() ? ", ..." : "");
  }
  return fmt::format("{}", std::get<double>(value));
}

}  // namespace duewin
