// Results and certificates from JSON. Unknown keys and statuses are passed over, since other
// programs write results too.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

#include "calendar/calendar_json.hpp"
#include "duewin/io.hpp"
#include "read/calendar_keys_json.hpp"
#include "read/json_document.hpp"

#include "model/caps.hpp"
#include "model/fields.hpp"
#include "model/id_list.hpp"
#include "model/job.hpp"
#include "model/limits.hpp"
#include "write/prices.hpp"

namespace duewin {
namespace {

constexpr double kNotStated = std::numeric_limits<double>::quiet_NaN();

class Object {
 public:
  Object(const Entry& entry, std::string prefix)
      : fields_(entry.object()), prefix_(std::move(prefix)) {}

  bool has(std::string_view key) const { return fields_.find(key) != fields_.end(); }

  Entry operator[](std::string_view key) const {
    const auto found = fields_.find(key);
    if (found == fields_.end()) throw InputError(fmt::format("{}{} is required", prefix_, key));
    return {found->second, prefix_, key};
  }

  /// `if_null` is what null stands for.
  double figure(std::string_view key, double if_null = kNotStated) const {
    if (!has(key)) return kNotStated;
    const Entry entry = (*this)[key];
    return entry.value.is_null() ? if_null : entry.number();
  }

  template <class Enum>
  std::optional<Enum> known_word(std::string_view key,
                                 std::span<const std::string_view> names) const {
    for (std::size_t i = 0; has(key) && i < names.size(); ++i) {
      if ((*this)[key].value == names[i]) return static_cast<Enum>(i);
    }
    return {};
  }

  const Json::array_t& list_or_none(std::string_view key) const {
    static const Json::array_t kNone;
    return has(key) ? (*this)[key].list() : kNone;
  }

  /// The object at `index` of the list `key`.
  Object item(std::string_view key, std::size_t index) const {
    const std::string place = fmt::format("{}{}[{}]", prefix_, key, index);
    return {{(*this)[key].list()[index], "", place}, place + '.'};
  }

  Object child(std::string_view key) const {
    return {(*this)[key], fmt::format("{}{}.", prefix_, key)};
  }

 private:
  const Json::object_t& fields_;
  std::string prefix_;
};

ScheduledJob read_row(const Object& row) {
  ScheduledJob job{row["id"].id()};
  if (row.has("position")) {
    job.position = row["position"].count();
    if (job.position == 0) row["position"].refuse("at least 1");
  }
  for (const auto& field : kRowFields)
    job.*field.member = row.figure(field.name, field.name == "resource" ? kNotStated : kInfinity);
  if (row.has("machine")) {
    job.machine = row["machine"].count();
    if (job.machine == 0) row["machine"].refuse("at least 1");
  }
  job.changeover = row.figure(kChangeoverField.name);
  for (std::size_t i = 0; i < row.list_or_none("stages").size(); ++i) {
    const Object stage = row.item("stages", i);
    job.stages.push_back({stage.figure("start"), stage.figure("completion")});
  }
  return job;
}

Stats read_stats(const Object& stats) {
  const auto count = [&](std::string_view key) { return stats.has(key) ? stats[key].count() : 0; };
  return {stats.figure("seconds"), count("cells_solved"), count("threads"),
          stats.has("simd") ? stats["simd"].text() : ""};
}

/// Those of a type that this release does not know are passed over.
Settings read_settings(const Entry& entry) {
  Settings settings;
  for (const auto& [name, value] : entry.object()) {
    const auto is_number = [](const Json& each) { return each.is_number(); };
    if (value.is_number()) settings.emplace(name, value.get<double>());
    if (value.is_boolean()) settings.emplace(name, value.get<bool>());
    if (value.is_string()) settings.emplace(name, value.get<std::string>());
    if (name == "frozen" && value.is_array() &&
        std::all_of(value.begin(), value.end(), [](const Json& id) { return id.is_string(); }))
      settings.emplace(name, joined_ids(value.get<std::vector<std::string>>()));
    if (!value.is_structured() || !std::all_of(value.begin(), value.end(), is_number)) continue;
    if (value.is_array()) settings.emplace(name, value.get<std::vector<double>>());
    if (value.contains("start") && value.contains("end"))
      settings.emplace(name, Window{value["start"].get<double>(), value["end"].get<double>()});
  }
  return settings;
}

/// The dates of the rows follow from it, and are not read.
void read_calendar(const Object& settings, Result& result) {
  if (!settings.has("calendar") || !settings["calendar"].value.is_object()) return;
  const std::optional<CalendarDraft> draft = calendar_from(settings["calendar"], DateOrder::detect);
  if (draft) result.settings["calendar"] = calendar_json(result.calendar.emplace(draft->finish()));
}

/// They come in the order of their ids, since an object's keys have none.
std::vector<BreakEven> read_prices(const Object& root) {
  std::vector<BreakEven> prices;
  if (!root.has(kPriceKeys[0]) || !root[kPriceKeys[0]].value.is_object()) return prices;
  const bool exact = root.has(kPriceKeys[1]) && root[kPriceKeys[1]].value == true;
  const Object by_id = root.child(kPriceKeys[0]);
  for (const auto& [id, price] : root[kPriceKeys[0]].object())
    prices.push_back({id, by_id.figure(id), exact});
  return prices;
}

}  // namespace

Result result_from_json(std::string_view bytes) {
  Result result;
  const auto take = [&](const Json& row, std::size_t i) {
    result.schedule.push_back(read_row({{row}, fmt::format("schedule[{}].", i)}));
  };
  const Json document = parse_json(bytes, kMaxOutputBytes, {"schedule", take});
  const Object root({document, "", "a result"}, "");
  const Json::array_t& rows = root["schedule"].list();
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (!rows[i].is_discarded()) root.item("schedule", i);  // which refuses what is no object
  }
  const Object window = root.child("window");
  result.window = {window["start"].number(), window["end"].number()};
  for (const Json& id : root.list_or_none("outsourced"))
    result.outsourced.push_back(Entry{id, "each id in ", "outsourced"}.id());
  for (const Json& text : root.list_or_none("warnings"))
    result.warnings.push_back(Entry{text, "each of the ", "warnings"}.text());
  result.status = root.known_word<Status>("status", kStatusNames).value_or(result.status);
  result.stop_reason =
      root.known_word<StopReason>("stop_reason", kStopReasonNames).value_or(result.stop_reason);
  result.objective = root.figure("objective");
  result.lower_bound = root.figure("lower_bound");
  result.gap = root.figure("gap");
  for (const auto& field : kCostFields)
    result.costs.*field.member =
        root.has("costs") ? root.child("costs").figure(field.name) : kNotStated;
  result.has_in_house_cost = !std::isnan(result.costs.in_house);
  if (const double start = root.figure("machine_start"); !std::isnan(start))
    result.machine_start = start;
  for (const CapField& cap : kCapFields) {
    if (!root.has("budgets") || !root.child("budgets").has(cap.name)) continue;
    const Object budget = root.child("budgets").child(cap.name);
    result.budgets.push_back({std::string(cap.name), budget.figure("limit"), budget.figure("used"),
                              budget.figure("price")});
  }
  if (root.has("settings") && root["settings"].value.is_object()) {
    result.settings = read_settings(root["settings"]);
    read_calendar(root.child("settings"), result);
  }
  result.break_even = read_prices(root);
  if (root.has("stats")) result.stats = read_stats(root.child("stats"));
  for (std::size_t i = 0; i < root.list_or_none("tradeoff").size(); ++i) {
    const Object point = root.item("tradeoff", i);
    result.tradeoff.push_back(
        {point["in_house"].count(), point.figure("objective"), point.figure("lower_bound")});
  }
  return result;
}

Certificate certificate_from_json(std::string_view bytes) {
  const Json document = parse_json(bytes, kMaxOutputBytes);
  const Object root({document, "", "a certificate"}, "");
  if (root["format"].text() != "duewin-certificate")
    root["format"].refuse("\"duewin-certificate\"");
  const std::size_t version = root["version"].count();
  if (version < 1 || version > 2)
    root["version"].refuse("1 or 2, the newest that this duewin knows");
  Certificate certificate{root["instance"].text()};
  for (std::size_t i = 0; i < root["steps"].list().size(); ++i) {
    const Object object = root.item("steps", i);
    const Entry counts = object["counts"];
    const Entry prices = object["prices"];
    Certificate::Step& step = certificate.steps.emplace_back();
    for (const Json& count : counts.list())
      step.counts.push_back(Entry{count, counts.prefix, "counts[]"}.count());
    for (const Json& price : prices.list())
      step.prices.push_back(Entry{price, prices.prefix, "prices[]"}.number());
  }
  for (std::size_t i = 0; version == 2 && i < root["blends"].list().size(); ++i) {
    const Object object = root.item("blends", i);
    const auto range = [&](const char* key) {
      const Entry entry = object[key];
      if (entry.list().size() != 2) entry.refuse("a list of two whole numbers");
      return Range{Entry{entry.list()[0], entry.prefix, key}.count(),
                   Entry{entry.list()[1], entry.prefix, key}.count()};
    };
    certificate.blends.push_back({range("steps"), range("counts"), range("starts"), range("ends")});
  }
  return certificate;
}

}  // namespace duewin
