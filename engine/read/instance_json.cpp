#include "read/instance_json.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "duewin/io.hpp"
#include "io/text.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"
#include "model/limits.hpp"
#include "model/schema.hpp"
#include "read/calendar_keys_json.hpp"
#include "read/json_document.hpp"
#include "read/settings.hpp"

namespace duewin {
namespace {

Window window_from(const Entry& entry, const Dating& dating) {
  const Json& value = entry.value;
  const std::string place = fmt::format("{}.", entry.key);
  const std::vector<std::string> ends =
      value.is_string() ? range_ends(entry.text()) : std::vector<std::string>();
  if (ends.size() == 2) return window_from({ends, entry.prefix, entry.key}, dating);
  if (value.is_number() || ends.size() == 1) {
    const double due = spans_from({entry}, dating)[0].end;
    return {due, due};
  }
  const bool named = value.is_object() && value.contains("start") && value.contains("end");
  if (value.size() != 2 || !(named || value.is_array()))
    entry.refuse(R"({"start": 40, "end": 56}, two such numbers in a list, or one for a date)");
  const std::vector<Window> spans = spans_from({{named ? value["start"] : value[0], place, "start"},
                                                {named ? value["end"] : value[1], place, "end"}},
                                               dating);
  return {spans[0].start, spans[1].end};
}

/// One for all machines, or a list.
MachineTimes machine_times_from(const Entry& entry, const Dating& dating) {
  const std::string place = fmt::format("{} at machine ", entry.key);
  std::vector<std::string> numbers(entry.value.is_array() ? entry.value.size() : 0);
  std::vector<Entry> entries;
  for (std::size_t i = 0; i < numbers.size(); ++i)
    entries.push_back({entry.value[i], place, numbers[i] = std::to_string(i + 1)});
  if (!entry.value.is_array()) entries.push_back(entry);
  const std::vector<Window> spans = spans_from(entries, dating);
  std::vector<double> times;
  for (std::size_t i = 0; i < spans.size(); ++i)
    times.push_back(entries[i].value.is_number() ? spans[i].start
                                                 : hour_for(Dated::earliest, spans[i]));
  return entry.value.is_array() ? MachineTimes(times) : times[0];
}

/// `names` are those that the entry's key could have had.
[[noreturn]] void refuse_key(const Entry& entry, const std::vector<std::string_view>& names) {
  std::string_view place = entry.prefix;
  if (place.ends_with('.')) place.remove_suffix(1);
  throw InputError(fmt::format("{}{}unknown key {}; {}", place, place == entry.prefix ? "" : ": ",
                               quote(entry.key), key_advice(entry.key, names)));
}

[[noreturn]] void refuse_job_key(const Entry& entry) {
  std::vector<std::string_view> names = job_keys();
  names.insert(names.begin(), "id");
  refuse_key(entry, names);
}

/// `item` is what the numbers count, for messages.
std::vector<double> numbers_from(const Entry& entry, std::string_view item) {
  std::vector<double> numbers;
  numbers.reserve(entry.list().size());
  for (const Json& number : entry.list()) {
    if (!number.is_number())
      Entry{number, entry.prefix, fmt::format("{} at {} {}", entry.key, item, numbers.size() + 1)}
          .refuse("a number");
    numbers.push_back(number.get<double>());
  }
  return numbers;
}

Changeover changeover_from(const Entry& entry) {
  if (entry.value.is_number()) return entry.number();
  if (!entry.value.is_object()) entry.refuse(R"(a number, or a table such as {"A": {"B": 2}})");
  ChangeoverTable table;
  for (const auto& [from, row] : entry.object()) {
    const std::string place = fmt::format("{} from {}", entry.key, quote(from));
    for (const auto& [to, time] : Entry{row, place, ""}.object())
      table[from][to] = Entry{time, place, " to " + quote(to)}.number();
  }
  return table;
}

/// A list, or one item in place of one. `read` takes an item's entry.
template <class Read>
auto items_from(const Entry& entry, Read read) {
  if (!entry.value.is_array()) return std::vector{read(entry)};
  std::vector<decltype(read(entry))> items;
  for (const Json& item : entry.list()) items.push_back(read({item, entry.prefix, entry.key}));
  return items;
}

/// False if the entry's key is none of a job's texts and lists.
bool read_sequence(Job& job, const Entry& entry) {
  const bool absent = entry.value.is_null();
  const auto* text = std::ranges::find(kJobTexts, entry.key, &JobSequence<std::string>::name);
  if (text != kJobTexts.end()) {
    job.*text->member = absent ? "" : entry.id();
    return true;
  }
  for (const auto& set : kJobSets) {
    if (set.name != entry.key) continue;
    if (absent) return true;
    job.*set.member = items_from(entry, [](const Entry& item) { return item.count(); });
    if ((job.*set.member).empty()) entry.refuse("a number, or a list that is not empty");
    return true;
  }
  const auto* list =
      std::ranges::find(kJobLists, entry.key, &JobSequence<std::vector<double>>::name);
  if (list == kJobLists.end()) return false;
  if (!absent) job.*list->member = numbers_from(entry, "stage");
  return true;
}

PositionWeight number_or_list(const Entry& entry) {
  if (entry.value.is_number()) return entry.number();
  if (!entry.value.is_array()) entry.refuse("a number or a list of numbers");
  return numbers_from(entry, "position");
}

/// Reads a setting's value, whatever its type.
struct SettingReader {
  const Setting& setting;
  const Entry& entry;
  const Dating& dating;

  void operator()(double& number) const { number = entry.number(); }
  void operator()(std::size_t& count) const { count = entry.count(); }
  void operator()(bool& flag) const {
    if (!entry.value.is_boolean())
      entry.refuse(entry.key == "due_date"
                       ? "true or false (for a date that is given, there is agreed_window)"
                       : "true or false");
    flag = entry.value.get<bool>();
  }
  void operator()(WindowKind& kind) const {
    kind = choose<WindowKind>(entry.key, entry.text(), kWindowNames);
  }
  void operator()(Processing& kind) const {
    kind = choose<Processing>(entry.key, entry.text(), kProcessingNames);
  }
  void operator()(Window& window) const { window = window_from(entry, dating); }
  /// PositionWeight and MachineTimes are one type.
  void operator()(PositionWeight& numbers) const {
    numbers = setting.quantity == Quantity::times ? machine_times_from(entry, dating)
                                                  : number_or_list(entry);
  }
  void operator()(std::optional<Calendar>& calendar) const {
    calendar = CalendarOptions().settle(calendar_from(entry, dating.order)).calendar;
  }
  void operator()(std::vector<std::string>& ids) const {
    ids.clear();
    if (!entry.value.is_null()) ids = items_from(entry, [](const Entry& id) { return id.id(); });
  }
  void operator()(Changeover& changeover) const { changeover = changeover_from(entry); }
  void operator()(std::string& text) const { text = entry.value.is_null() ? "" : entry.id(); }
  template <class Value>
  void operator()(std::optional<Value>& value) const {
    value.reset();
    if (!entry.value.is_null()) (*this)(value.emplace());
  }
};

/// `group` is the key of the object that holds the entry, and empty at the top level.
void read_setting(Instance& instance, std::string_view group, const Entry& entry,
                  const Dating& dating) {
  std::vector<std::string_view> keys;
  if (group.empty()) keys = {"jobs", "weights", "positions"};
  for (const Setting& setting : kSettings) {
    if (setting.group() != group) continue;
    if (setting.key == entry.key)
      return setting.visit(instance, SettingReader{setting, entry, dating});
    keys.push_back(setting.key);
  }
  const auto* nested = std::ranges::find(kSettings, entry.key, &Setting::key);
  if (group.empty() && nested != kSettings.end())
    throw InputError(fmt::format("unknown key \"{}\" at the top level; did you mean {}?", entry.key,
                                 nested->path()));
  refuse_key(entry, keys);
}

/// The library's destructor would first move every entry of every list to a stack.
void empty_out(Json& value) {
  if (value.is_object()) std::for_each(value.begin(), value.end(), empty_out);
  value.clear();
}

/// All but the jobs, and the calendar, which `dating` has.
Instance settings_from(const Json& document, const Dating& dating) {
  Instance instance{.calendar = dating.calendar};
  for (const auto& [key, value] : document.get_ref<const Json::object_t&>()) {
    const Entry entry{value, "", key};
    if (key == "weights" || key == "positions") {
      const std::string place = key + '.';
      for (const auto& [name, item] : entry.object())
        read_setting(instance, key, {item, place, name}, dating);
    } else if (key != "jobs" && key != "calendar") {
      read_setting(instance, "", entry, dating);
    }
  }
  return instance;
}

/// `jobs` has those that were taken out of the document as it was parsed.
Instance instance_with(const Json& document, JobRecords jobs, const CalendarOptions& options) {
  const Json::object_t& keys = Entry{document, "", "an instance"}.object();
  const auto own = keys.find("calendar");
  const Dating dating =
      options.settle(own == keys.end() || options.replaces
                         ? std::nullopt
                         : calendar_from({own->second, "", own->first}, options.order));
  Instance instance = settings_from(document, dating);
  if (const auto listed = keys.find("jobs"); listed != keys.end()) {
    const Json::array_t& records = Entry{listed->second, "", listed->first}.list();
    for (std::size_t i = 0; i < records.size(); ++i) {
      if (!records[i].is_discarded()) jobs.add(records[i], i);
    }
  }
  instance.jobs = std::move(jobs).finish(dating);
  return instance;
}

std::string job_prefix(const Job& job) {
  return fmt::format("job {}: ", printable(job.id.substr(0, kMaxIdBytes)));
}

}  // namespace

void JobRecords::add(const Json& value, std::size_t index) {
  // The place is put into words only for an error.
  const auto numbered = [&] { return fmt::format("job number {}", index + 1); };
  if (!value.is_object()) Entry{value, "", numbered()}.refuse("an object");
  const auto& fields = value.get_ref<const Json::object_t&>();
  constexpr std::string_view kId = "id";
  Job& job = jobs_.emplace_back();
  if (const auto id = fields.find(kId); id == fields.end()) {
    job.id = default_id(index);
  } else {
    const std::string place =
        id->second.is_string() && !id->second.get_ref<const std::string&>().empty() ? ""
                                                                                    : numbered();
    job.id = Entry{id->second, place, ": id"}.id();
    if (job.id.empty()) Entry{id->second, place, ": id"}.refuse("text that is not empty");
  }
  const auto named = [&] { return job_prefix(job); };
  bool timed = false;
  for (const auto& [key, item] : fields) {
    if (key == kId) continue;
    const auto* field = std::ranges::find(kJobFields, key, &JobField::name);
    if (field == kJobFields.end()) {
      if (!read_sequence(job, {item, named(), key})) refuse_job_key({item, named(), key});
    } else if (item.is_number()) {
      field->set(job, item.get<double>());
      timed = timed || field->plain == &Job::time;
    } else if (field->dated != Dated::no && item.is_string() &&
               looks_like_date(item.get_ref<const std::string&>())) {
      dates_.push_back({jobs_.size() - 1, field, item.get<std::string>()});
    } else if (field->optional == nullptr || !item.is_null()) {
      Entry{item, named(), key}.refuse(field->dated == Dated::no ? "a number"
                                                                 : "a number or a date");
    }
  }
  if (!timed && !job.deterioration && job.times.empty())
    throw InputError(named() +
                     "time is required, or under proportional processing a deterioration, or in "
                     "a flow shop a list of times");
}

std::vector<Job> JobRecords::finish(const Dating& dating) && {
  for (const JobField& field : kJobFields) {
    std::vector<std::size_t> jobs;
    std::vector<std::string> texts;
    for (Date& date : dates_) {
      if (date.field != &field) continue;
      jobs.push_back(date.job);
      texts.push_back(std::move(date.text));
    }
    if (jobs.empty()) continue;
    const auto spans = dating.spans(
        texts, [&](std::size_t i) { return job_prefix(jobs_[jobs[i]]).append(field.name); });
    for (std::size_t i = 0; i < jobs.size(); ++i)
      field.set(jobs_[jobs[i]], hour_for(field.dated, spans[i].value_or(Window())));
  }
  return std::move(jobs_);
}

Instance instance_from_document(const Json& document, const CalendarOptions& calendar) {
  return instance_with(document, JobRecords(0), calendar);
}

Instance instance_from_json(std::string_view bytes) {
  return instance_from_json(bytes, {});
}

Instance instance_from_json(std::string_view bytes, const CalendarOptions& calendar) {
  std::size_t objects = 0;
  for (auto at = bytes.find('{'); at != bytes.npos; at = bytes.find('{', at + 1)) ++objects;
  JobRecords jobs(std::min(kMaxJobs, objects));
  const auto take = [&](const Json& job, std::size_t i) { jobs.add(job, i); };
  Json document = parse_json(bytes, kMaxInstanceBytes, {"jobs", take});
  Instance instance = instance_with(document, std::move(jobs), calendar);
  empty_out(document);
  return instance;
}

void apply_setting(Instance& instance, std::string_view name, const Json& value, DateOrder order) {
  const Entry entry{value, "", name};
  const Dating dating{instance.calendar, order};
  std::vector<std::string_view> names;
  for (const Setting& setting : kSettings) {
    if (setting.name() == name)
      return setting.visit(instance, SettingReader{setting, entry, dating});
    names.push_back(setting.name());
  }
  for (const CalendarPart& part : kCalendarParts) names.push_back(part.name);
  refuse_key(entry, names);
}

}  // namespace duewin
