#include "model/schema.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "calendar/calendar_json.hpp"
#include "model/fields.hpp"
#include "model/fingerprint.hpp"
#include "model/id_list.hpp"

namespace duewin {
namespace {

using Stated = std::optional<SettingValue>;

struct AsValue {
  Stated operator()(double number) const { return number; }
  Stated operator()(std::size_t count) const { return static_cast<double>(count); }
  Stated operator()(bool flag) const { return SettingValue(flag); }
  Stated operator()(WindowKind kind) const { return std::string(name_of(kind, kWindowNames)); }
  Stated operator()(Processing kind) const { return std::string(name_of(kind, kProcessingNames)); }
  Stated operator()(const Window& window) const { return window; }
  Stated operator()(const std::vector<double>& list) const { return list; }
  Stated operator()(const PositionWeight& weight) const { return std::visit(*this, weight); }
  Stated operator()(const std::string& text) const { return text; }
  Stated operator()(const std::vector<std::string>& ids) const { return joined_ids(ids); }
  Stated operator()(const Changeover& changeover) const { return std::visit(*this, changeover); }
  Stated operator()(const Calendar& calendar) const { return calendar_json(calendar); }
  Stated operator()(const ChangeoverTable& table) const {
    return "by family, fingerprint " + fingerprint(table);
  }
  template <class Value>
  Stated operator()(const std::optional<Value>& value) const {
    return value ? (*this)(*value) : std::nullopt;
  }
};

}  // namespace

std::string Allowed::in_words(double value) const {
  std::string rule;
  if (between) {
    rule = fmt::format("from {} to {}", between->start, between->end);
    rule = between->start > 0 ? "must be greater than 0 (" + rule + ')' : "must be " + rule;
  } else if (above_zero && value <= 0) {
    rule = "must be greater than 0";
  } else {
    rule = !std::isfinite(value)   ? "must be a finite number"
           : value < 0             ? (any_sign ? "must be at least -1e50" : "must be at least 0")
           : value > kMaxMagnitude ? "must be at most 1e50"
                                   : "must not lie between 0 and 1e-50";
  }
  return fmt::format("{}, but is {}{}", rule, value, advice);
}

std::string Setting::path() const {
  return group().empty() ? std::string(key) : fmt::format("{}.{}", group(), key);
}

std::optional<SettingValue> Setting::value_in(const Instance& instance) const {
  return visit(instance, AsValue());
}

bool Setting::has_default(const Instance& instance) const {
  return value_in(instance) == value_in(Instance());
}

void Setting::copy(const Instance& from, Instance& to) const {
  visit(to, [&]<class Value>(Value& target) {
    visit(from, [&]<class Same>(const Same& source) {
      if constexpr (std::is_same_v<Value, Same>) target = source;
    });
  });
}

std::vector<PositionField> position_fields() {
  std::vector<PositionField> fields;
  for (const Setting& setting : kSettings) {
    if (const auto* member = std::get_if<PositionWeight Positions::*>(&setting.member))
      fields.push_back({setting.key, *member});
  }
  return fields;
}

std::vector<std::string_view> job_keys() {
  std::vector<std::string_view> keys(kJobFields.size());
  std::ranges::transform(kJobFields, keys.begin(), &JobField::name);
  for_job_sequences([&](const auto& field) { keys.push_back(field.name); });
  return keys;
}

Instance without_jobs(const Instance& instance) {
  Instance copy;
  for (const Setting& setting : kSettings) setting.copy(instance, copy);
  return copy;
}

}  // namespace duewin
