// JSON with one job to a line, and numbers in the shortest form that reads back to the same double.
//
// Checkpoints are named after an instance's text, so that text must stay the same to the byte.
#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "calendar/calendar_json.hpp"
#include "duewin/io.hpp"
#include "model/fields.hpp"
#include "model/id_list.hpp"
#include "model/schema.hpp"
#include "write/number.hpp"
#include "write/plan_dates.hpp"
#include "write/prices.hpp"
#include "write/rows.hpp"

namespace duewin {
namespace {

void put(std::string& out, double value) {
  if (std::isfinite(value)) return append_number(out, value + 0.0);
  out += "null";
}

void put(std::string& out, std::size_t value) {
  append_number(out, value);
}

// Everything outside ASCII is escaped, so no id can reach a terminal as a control character.
void put(std::string& out, std::string_view text) {
  if (std::ranges::all_of(text,
                          [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; })) {
    ((out += '"') += text) += '"';
  } else {
    out += nlohmann::json(text).dump(-1, ' ', true, nlohmann::json::error_handler_t::replace);
  }
}

void put(std::string& out, const std::optional<DateTime>& date) {
  date ? put(out, iso_text(*date)) : void(out += "null");
}

/// Appends one object, from the first call of key() or add() to close().
class Members {
 public:
  explicit Members(std::string& out, std::string_view separator = ", ",
                   std::string_view opening = "{")
      : out_(out), separator_(separator), before_(opening) {}

  /// The caller appends the value to the text that this returns.
  std::string& key(std::string_view name) {
    return (((out_ += std::exchange(before_, separator_)) += '"') += name) += "\": ";
  }

  template <class Value>
  Members& add(std::string_view name, const Value& value) {
    put(key(name), value);
    return *this;
  }

  template <class Owner, class Fields>
  Members& add_all(const Owner& owner, const Fields& fields) {
    for (const auto& field : fields) add(field.name, owner.*field.member);
    return *this;
  }

  void close() { out_ += '}'; }

 private:
  std::string& out_;
  std::string_view separator_;
  std::string_view before_;
};

/// The outermost object, with one member to a line.
template <class Write>
std::string document(std::size_t expected_size, Write write) {
  std::string out;
  out.reserve(expected_size);
  Members root(out, ",\n  ", "{\n  ");
  write(root);
  out += "\n}\n";
  return out;
}

void put(std::string& out, const std::vector<double>& list);
void put(std::string& out, const std::vector<std::size_t>& list);
void put(std::string& out, const std::vector<Stage>& stages);

void put(std::string& out, const Job& job) {
  Members members(out);
  if (!job.id.empty()) members.add("id", job.id);
  for (const JobField& field : fields_of(job)) {
    const std::optional<double> value = field.stated(job);
    if (value || (field.plain == &Job::time && !job.deterioration && job.times.empty()))
      members.add(field.name, value.value_or(0));
  }
  for_job_sequences([&](const auto& field) {
    if (!(job.*field.member).empty()) put(members.key(field.name), job.*field.member);
  });
  members.close();
}

void put(std::string& out, const ScheduledJob& row, const PlanDates& dates) {
  Members members(out);
  members.add("id", row.id).add("position", row.position).add_all(row, kRowFields);
  // A row that was read from a file may have had neither.
  if (row.machine != 1 || !std::isnan(row.changeover))
    members.add("machine", row.machine).add(kChangeoverField.name, row.changeover);
  const JobDates own = dates.of(row);
  for (const DateColumn& column : dates.columns()) members.add(column.name, own.*column.member);
  if (!row.stages.empty()) put(members.key("stages"), row.stages);
  members.close();
}

void put(std::string& out, const Stage& stage) {
  Members(out).add_all(stage, kStageFields).close();
}

/// Appends an object whose keys are the user's, and may need escapes.
template <class Map, class Write>
void put_map(std::string& out, const Map& map, std::string_view separator, Write write) {
  out += '{';
  for (const auto& entry : map) {
    if (&entry != &*map.begin()) out += separator;
    put(out, entry.first);
    out += ": ";
    write(entry.second);
  }
  out += '}';
}

void put(std::string& out, const TradeoffPoint& point) {
  Members(out)
      .add("in_house", point.in_house)
      .add("objective", point.objective)
      .add("lower_bound", point.lower_bound)
      .close();
}

void put(std::string& out, const Window& window) {
  Members(out).add("start", window.start).add("end", window.end).close();
}

void put_window(std::string& out, const Result& result, const std::optional<Period>& dates) {
  if (!result.calendar) return put(out, result.window);
  Members(out)
      .add("start", result.window.start)
      .add("end", result.window.end)
      .add("start_at", dates ? std::optional(dates->from) : std::nullopt)
      .add("end_at", dates ? std::optional(dates->to) : std::nullopt)
      .close();
}

void put(std::string& out, const std::vector<Budget>& budgets) {
  Members members(out, ",\n    ");
  for (const auto& [cap, limit, used, price] : budgets)
    Members(members.key(cap)).add("limit", limit).add("used", used).add("price", price).close();
  members.close();
}

void put(std::string& out, const Certificate::Step& step);
void put(std::string& out, const Certificate::Blend& blend);

template <class Items>
void put_list(std::string& out, const Items& items, bool one_to_a_line = false) {
  out += '[';
  for (const auto& item : items) {
    if (&item != items.data()) out += one_to_a_line ? "," : ", ";
    if (one_to_a_line) out += "\n    ";
    put(out, item);
  }
  out += one_to_a_line && !items.empty() ? "\n  ]" : "]";
}

void put(std::string& out, const std::vector<double>& list) {
  put_list(out, list);
}

void put(std::string& out, const std::vector<std::size_t>& list) {
  put_list(out, list);
}

void put(std::string& out, const std::vector<Stage>& stages) {
  put_list(out, stages);
}

void put_schedule(std::string& out, const Result& result, const PlanDates& dates) {
  out += '[';
  append_rows(out, result, [&](std::string& text, const ScheduledJob& row) {
    put(text += &row == result.schedule.data() ? "\n    " : ",\n    ", row, dates);
  });
  out += result.schedule.empty() ? "]" : "\n  ]";
}

void put(std::string& out, const Certificate::Step& step) {
  Members members(out);
  put_list(members.key("counts"), step.counts);
  put_list(members.key("prices"), step.prices);
  members.close();
}

void put(std::string& out, const Certificate::Blend& blend) {
  Members members(out);
  for (const auto& [name, range] : {std::pair("steps", blend.steps),
                                    {"counts", blend.counts},
                                    {"starts", blend.starts},
                                    {"ends", blend.ends}})
    put_list(members.key(name), std::array{range.first, range.last});
  members.close();
}

/// Writes the value of a setting that has one.
struct SettingWriter {
  std::string& out;

  void operator()(double number) const { put(out, number); }
  void operator()(std::size_t count) const { put(out, count); }
  void operator()(bool flag) const { out += flag ? "true" : "false"; }
  void operator()(WindowKind kind) const { put(out, name_of(kind, kWindowNames)); }
  void operator()(Processing kind) const { put(out, name_of(kind, kProcessingNames)); }
  void operator()(const std::string& text) const { put(out, text); }
  void operator()(const Window& window) const { put(out, window); }
  void operator()(const std::vector<double>& list) const { put_list(out, list); }
  void operator()(const std::vector<std::string>& ids) const { put_list(out, ids); }
  void operator()(const PositionWeight& weight) const { std::visit(*this, weight); }
  void operator()(const Changeover& changeover) const { std::visit(*this, changeover); }
  void operator()(const Calendar& calendar) const { out += calendar_json(calendar); }
  void operator()(const ChangeoverTable& table) const {
    put_map(out, table, ",\n    ", [&](const auto& row) { put_map(out, row, ", ", *this); });
  }
  template <class Value>
  void operator()(const std::optional<Value>& value) const {
    (*this)(value.value());
  }
};

/// The calendar and `frozen` are text among the settings, but in the file as in an instance.
void put_settings(std::string& out, const Result& result) {
  const auto calendar = result.settings.find("calendar");
  const auto frozen = result.settings.find("frozen");
  put_map(out, result.settings, ",\n    ", [&](const SettingValue& value) {
    if (result.calendar && calendar != result.settings.end() && &value == &calendar->second)
      return SettingWriter{out}(*result.calendar);
    const auto* text = std::get_if<std::string>(&value);
    if (text != nullptr && frozen != result.settings.end() && &value == &frozen->second)
      return SettingWriter{out}(split_ids(*text));
    std::visit(SettingWriter{out}, value);
  });
}

void put_prices(Members& root, const Result& result) {
  std::string& out = root.key(kPriceKeys[0]);
  for (const BreakEven& each : result.break_even) {
    put(out += &each == result.break_even.data() ? "{\n    " : ",\n    ", each.id);
    put(out += ": ", each.price);
  }
  out += "\n  }";
  root.key(kPriceKeys[1]) += has_exact_prices(result) ? "true" : "false";
}

Members& add_settings(Members& members, const Instance& instance, std::string_view group) {
  for (const Setting& setting : kSettings) {
    if (setting.group() == group &&
        (setting.shown == Shown::everywhere || !setting.has_default(instance)))
      setting.visit(instance, SettingWriter{members.key(setting.key)});
  }
  return members;
}

}  // namespace

std::string to_json(const Instance& instance) {
  return document(200 * instance.jobs.size(), [&](Members& root) {
    add_settings(root, instance, "");
    Members weights(root.key("weights"));
    add_settings(weights, instance, "weights").close();
    Members positions(root.key("positions"), ",\n    ");
    add_settings(positions, instance, "positions").close();
    put_list(root.key("jobs"), instance.jobs, true);
  });
}

std::string to_json(const Result& result) {
  return document(352 * result.schedule.size() + 16 * result.outsourced.size(), [&](Members& root) {
    root.add("status", name_of(result.status, kStatusNames))
        .add("stop_reason", name_of(result.stop_reason, kStopReasonNames))
        .add("objective", result.objective)
        .add("lower_bound", result.lower_bound)
        .add("gap", result.gap);
    const PlanDates dates(result);
    put_window(root.key("window"), result, dates.window());
    if (result.machine_start) root.add("machine_start", *result.machine_start);
    put_schedule(root.key("schedule"), result, dates);
    put_list(root.key("outsourced"), result.outsourced);
    Members(root.key("costs")).add_all(result.costs, cost_fields(result)).close();
    if (!result.budgets.empty()) put(root.key("budgets"), result.budgets);
    if (!result.tradeoff.empty()) put_list(root.key("tradeoff"), result.tradeoff, true);
    if (!result.break_even.empty()) put_prices(root, result);
    if (!result.settings.empty()) put_settings(root.key("settings"), result);
    put_list(root.key("warnings"), result.warnings, true);
    Members(root.key("stats"))
        .add("seconds", result.stats.seconds)
        .add("cells_solved", result.stats.cells_solved)
        .add("threads", result.stats.threads)
        .add("simd", result.stats.simd)
        .close();
  });
}

std::string to_json(const Certificate& certificate) {
  return document(0, [&](Members& root) {
    root.add("format", "duewin-certificate")
        .add("version", certificate.blends.empty() ? 1.0 : 2.0)
        .add("instance", certificate.instance);
    put_list(root.key("steps"), certificate.steps, true);
    if (!certificate.blends.empty()) put_list(root.key("blends"), certificate.blends, true);
  });
}

}  // namespace duewin
