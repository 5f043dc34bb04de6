#include "model/settings_record.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <span>

#include "model/caps.hpp"
#include "model/fields.hpp"
#include "model/fingerprint.hpp"

namespace duewin {
namespace {

/// A longer list of weights would be much of a result's size, so only its fingerprint is recorded.
constexpr std::size_t kLongestRecorded = 1000;

SettingValue recorded_weight(const PositionWeight& weight, std::size_t jobs) {
  if (const double* all = std::get_if<double>(&weight)) return *all;
  const auto used = std::span(std::get<std::vector<double>>(weight)).first(jobs);
  if (jobs <= kLongestRecorded) return std::vector(used.begin(), used.end());
  return "by position, fingerprint " + fingerprint(used);
}

}  // namespace

Settings recorded_settings(const Instance& instance) {
  Settings all;
  const auto add = [&](std::string_view name, SettingValue value) {
    all.emplace(name, std::move(value));
  };
  add("window", std::string(name_of(instance.window, kWindowNames)));
  add("due_date", instance.due_date);
  add("processing", std::string(name_of(instance.processing, kProcessingNames)));
  add("delivery_rate", instance.delivery_rate);
  add("convex_exponent", instance.convex_exponent);
  add("deterioration", instance.deterioration);
  if (instance.start_time) add("start_time", *instance.start_time);
  add("min_in_house", static_cast<double>(instance.min_in_house));
  if (instance.max_in_house) add("max_in_house", static_cast<double>(*instance.max_in_house));
  for (const auto& field : kWeightFields) add(setting_name(field), instance.weights.*field.member);
  for (const auto& field : kPositionFields)
    add(field.name, recorded_weight(instance.positions.*field.member, instance.jobs.size()));
  if (instance.agreed_window) add("agreed_window", *instance.agreed_window);
  for (const CapField& cap : kCapFields) {
    if (const std::optional<double>& limit = instance.*cap.member) add(cap.name, *limit);
  }
  return all;
}

std::string setting_text(const SettingValue& value) {
  if (const auto* text = std::get_if<std::string>(&value)) return *text;
  if (const auto* flag = std::get_if<bool>(&value)) return *flag ? "true" : "false";
  if (const auto* window = std::get_if<Window>(&value))
    return fmt::format("{}:{}", window->start, window->end);
  if (const auto* list = std::get_if<std::vector<double>>(&value)) {
    const auto shown = std::span(*list).first(std::min<std::size_t>(list->size(), 6));
    return fmt::format("by position: {}{}", fmt::join(shown, ", "),
                       shown.size() < list->size() ? ", ..." : "");
  }
  return fmt::format("{}", std::get<double>(value));
}

}  // namespace duewin
