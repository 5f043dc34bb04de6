#include "capi/arrays.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "capi/handles.hpp"
#include "io/text.hpp"
#include "model/schema.hpp"
#include "read/json_document.hpp"
#include "read/settings.hpp"

namespace duewin::capi {
namespace {

/// So many jobs stay in the cache while each column is written into them.
constexpr std::size_t kJobsPerBlock = 64;

[[noreturn]] void refuse_array(const duewin_array& array, std::string_view cause) {
  throw InputError(fmt::format("{}: {}", array.key, cause));
}

[[noreturn]] void refuse_array_key(const char* kind, const char* key,
                                   const std::vector<std::string_view>& names) {
  throw InputError(fmt::format("unknown {} {}; {}", kind, quote(key), key_advice(key, names)));
}

std::string text_at(const duewin_array& array, std::size_t index) {
  std::string text = decoded_text(array.texts[index]);
  try {
    if (!is_ascii(text)) Json(text).dump();
  } catch (const Json::type_error&) {
    refuse_array(array, fmt::format("the text at index {} is not UTF-8", index));
  }
  return text;
}

void require_values(const duewin_array& column, std::size_t jobs, bool are_texts) {
  if (column.size != jobs)
    refuse_array(column, fmt::format("the size must be {}, one value per job, but is {}", jobs,
                                     column.size));
  if (jobs > 0 && (are_texts ? column.numbers != nullptr : column.texts != nullptr))
    refuse_array(column, are_texts ? "it takes texts, not numbers" : "it takes numbers, not texts");
}

/// A time has no default, so its NaN is left for validation to name.
void set_number(const JobField& field, Job& job, double number) {
  if (!std::isnan(number) || field.plain == &Job::time) return field.set(job, number);
  if (field.plain != nullptr) return field.set(job, 0);
  (job.*field.optional).reset();
}

void read_dates(std::span<Job> jobs, const JobField& field, const duewin_array& column,
                const Dating& dating) {
  require_values(column, jobs.size(), true);
  std::vector<std::size_t> dated;
  std::vector<std::string> texts;
  for (std::size_t j = 0; j < jobs.size(); ++j) {
    set_number(field, jobs[j], NAN);
    if (std::string text = text_at(column, j); !text.empty()) {
      dated.push_back(j);
      texts.push_back(std::move(text));
    }
  }
  if (dated.empty()) return;
  const auto spans = dating.spans(
      texts, [&](std::size_t i) { return fmt::format("{} at index {}", field.name, dated[i]); });
  for (std::size_t i = 0; i < dated.size(); ++i)
    field.set(jobs[dated[i]], hour_for(field.dated, spans[i].value_or(Window())));
}

void read_sequences(std::span<Job> jobs, std::string Job::*member, const duewin_array& column) {
  require_values(column, jobs.size(), true);
  for (std::size_t j = 0; j < jobs.size(); ++j) jobs[j].*member = text_at(column, j);
}

template <class Item>
void read_sequences(std::span<Job> jobs, std::vector<Item> Job::*member,
                    const duewin_array& column) {
  const std::size_t width = jobs.empty() ? 0 : column.size / jobs.size();
  if (width * jobs.size() != column.size)
    refuse_array(column, fmt::format("the size must be a multiple of the {} jobs, but is {}",
                                     jobs.size(), column.size));
  require_values(column, column.size, false);
  for (std::size_t j = 0; j < jobs.size(); ++j) {
    std::vector<Item>& list = jobs[j].*member;
    list.clear();
    for (std::size_t at = j * width; at < (j + 1) * width; ++at) {
      const double number = column.numbers[at];
      if (std::isnan(number)) continue;
      if (j * width + list.size() != at)
        refuse_array(
            column,
            fmt::format("NaN may only end a job's list, but a number follows one at index {}", at));
      if (std::is_integral_v<Item> &&
          !(number >= 0 && number <= 1e15 && number == std::floor(number)))
        refuse_array(column, fmt::format("the value at index {} must be a whole number, but is {}",
                                         at, number));
      list.push_back(static_cast<Item>(number));
    }
  }
}

void read_other_column(std::span<Job> jobs, const duewin_array& column) {
  if (column.key == std::string_view("id")) return read_sequences(jobs, &Job::id, column);
  bool known = false;
  for_job_sequences([&](const auto& field) {
    if (field.name != column.key) return;
    read_sequences(jobs, field.member, column);
    known = true;
  });
  if (known) return;
  std::vector<std::string_view> names = job_keys();
  names.insert(names.begin(), "id");
  refuse_array_key("column", column.key, names);
}

Json changeover_table(const duewin_array& array) {
  std::vector<std::string> families;
  for (std::size_t i = 0; i < array.size; ++i) families.push_back(text_at(array, i));
  Json table = Json::object();
  for (std::size_t from = 0; from < array.size; ++from) {
    if (table.contains(families[from]))
      refuse_array(array, fmt::format("the family {} is given twice", quote(families[from])));
    Json& row = table[families[from]] = Json::object();
    for (std::size_t to = 0; to < array.size; ++to) {
      const double time = array.numbers[from * array.size + to];
      if (time != 0 && !std::isnan(time)) row[families[to]] = time;
    }
  }
  return table;
}

/// The value as an instance file would have it.
Json setting_value(const Setting& setting, const duewin_array& array) {
  if (array.numbers != nullptr && array.texts != nullptr) {
    if (!std::holds_alternative<Changeover Instance::*>(setting.member))
      refuse_array(array, "it takes numbers or texts, not both");
    return changeover_table(array);
  }
  Json list = Json::array();
  if (array.numbers != nullptr) list = Json::array_t(array.numbers, array.numbers + array.size);
  for (std::size_t i = 0; array.texts != nullptr && i < array.size; ++i)
    list.push_back(text_at(array, i));
  if (array.size > 1) return list;
  const double number = array.numbers != nullptr ? array.numbers[0] : NAN;
  if (std::holds_alternative<bool Instance::*>(setting.member) && (number == 0 || number == 1))
    return number == 1;
  if (setting.key != "calendar" || !list[0].is_string()) return list[0];
  try {
    return parse_json(list[0].get<std::string>(), kMaxInstanceBytes);
  } catch (const InputError& error) {
    refuse_array(array, error.what());
  }
}

void read_setting_array(Instance& instance, const duewin_array& array) {
  const auto* setting = std::ranges::find(kSettings, std::string_view(array.key), &Setting::name);
  if (setting == kSettings.end()) {
    std::vector<std::string_view> names(kSettings.size());
    std::ranges::transform(kSettings, names.begin(), &Setting::name);
    refuse_array_key("setting", array.key, names);
  }
  if (array.size == 0 ||
      (array.size == 1 && array.texts == nullptr && std::isnan(array.numbers[0])))
    return setting->copy(Instance(), instance);
  apply_setting(instance, array.key, setting_value(*setting, array));
}

}  // namespace

std::string decoded_text(const char* text) {
  std::string plain = text != nullptr ? text : "";
  for (std::size_t at = 0; (at = plain.find(kEncodedNul, at)) != plain.npos;)
    plain.replace(at, kEncodedNul.size(), 1, '\0');
  return plain;
}

Arrays checked_arrays(const duewin_array* arrays, std::size_t count, const char* name) {
  if (count > 0) required(arrays, name);
  for (std::size_t i = 0; i < count; ++i) {
    const duewin_array& array = arrays[i];
    if (array.key == nullptr) throw InputError(fmt::format("{}[{}].key must not be NULL", name, i));
    if (array.size > 0 && array.numbers == nullptr && array.texts == nullptr)
      refuse_array(array, "numbers and texts must not both be NULL");
    if (array.size > kMaxCells)
      refuse_array(array,
                   fmt::format("the size must be at most {}, but is {}", kMaxCells, array.size));
    const std::string_view key = array.key;
    if (std::any_of(arrays, arrays + i,
                    [&](const duewin_array& other) { return other.key == key; }))
      refuse_array(array, "the key is given twice");
  }
  return {arrays, count};
}

void read_columns(std::span<Job> jobs, Arrays columns, const std::optional<Calendar>& calendar) {
  std::vector<std::pair<const JobField*, const double*>> numbers;
  for (const duewin_array& column : columns) {
    const auto* field =
        std::ranges::find(kJobFields, std::string_view(column.key), &JobField::name);
    if (field == kJobFields.end()) {
      read_other_column(jobs, column);
    } else if (field->dated != Dated::no && column.texts != nullptr) {
      read_dates(jobs, *field, column, {calendar});
    } else {
      require_values(column, jobs.size(), false);
      numbers.emplace_back(field, column.numbers);
    }
  }
  for (std::size_t first = 0; first < jobs.size(); first += kJobsPerBlock) {
    const std::size_t last = std::min(jobs.size(), first + kJobsPerBlock);
    for (const auto& [field, values] : numbers) {
      for (std::size_t j = first; j < last; ++j) set_number(*field, jobs[j], values[j]);
    }
  }
}

std::vector<Job> new_jobs(std::size_t count, Arrays columns,
                          const std::optional<Calendar>& calendar) {
  if (count > kMaxJobs)
    throw InputError(fmt::format("jobs must be at most {}, but is {}", kMaxJobs, count));
  std::vector<Job> jobs(count);
  read_columns(jobs, columns, calendar);
  return jobs;
}

// The calendar comes first, since the dates of the others go by it.
void read_settings(Instance& instance, Arrays settings) {
  for (const bool calendar : {true, false}) {
    for (const duewin_array& array : settings) {
      if ((array.key == std::string_view("calendar")) == calendar)
        read_setting_array(instance, array);
    }
  }
}

}  // namespace duewin::capi
