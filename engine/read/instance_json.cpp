// An instance from JSON. Types and keys are checked here, values by validate().
#include <fmt/format.h>

#include <algorithm>

#include "duewin/io.hpp"
#include "io/text.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"
#include "model/limits.hpp"
#include "model/schema.hpp"
#include "read/json_document.hpp"
#include "read/settings.hpp"

namespace duewin {
namespace {

Window window_from(const Entry& entry) {
  const Json& value = entry.value;
  const std::string place = fmt::format("{}.", entry.key);
  if (value.is_number()) return Window{entry.number(), entry.number()};
  const bool named = value.is_object() && value.contains("start") && value.contains("end");
  if (value.size() != 2 || !(named || value.is_array()))
    entry.refuse(R"({"start": 40, "end": 56}, two such numbers in a list, or one for a date)");
  return Window{Entry{named ? value["start"] : value[0], place, "start"}.number(),
                Entry{named ? value["end"] : value[1], place, "end"}.number()};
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
  return numbers_from(entry, entry.key == "available_from" ? "machine" : "position");
}

/// Reads a setting's value, whatever its type.
struct SettingReader {
  const Entry& entry;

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
  void operator()(Window& window) const { window = window_from(entry); }
  void operator()(PositionWeight& weight) const { weight = number_or_list(entry); }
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
void read_setting(Instance& instance, std::string_view group, const Entry& entry) {
  std::vector<std::string_view> keys;
  if (group.empty()) keys = {"jobs", "weights", "positions"};
  for (const Setting& setting : kSettings) {
    if (setting.group() != group) continue;
    if (setting.key == entry.key) return setting.visit(instance, SettingReader{entry});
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

}  // namespace

Job job_from_document(const Json& value, std::size_t index) {
  // The place is put into words only for an error.
  const auto numbered = [&] { return fmt::format("job number {}", index + 1); };
  if (!value.is_object()) Entry{value, "", numbered()}.refuse("an object");
  const auto& fields = value.get_ref<const Json::object_t&>();
  constexpr std::string_view kId = "id";
  Job job;
  if (const auto id = fields.find(kId); id == fields.end()) {
    job.id = default_id(index);
  } else {
    const std::string place =
        id->second.is_string() && !id->second.get_ref<const std::string&>().empty() ? ""
                                                                                    : numbered();
    job.id = Entry{id->second, place, ": id"}.id();
    if (job.id.empty()) Entry{id->second, place, ": id"}.refuse("text that is not empty");
  }
  const auto named = [&] {
    return fmt::format("job {}: ", printable(job.id.substr(0, kMaxIdBytes)));
  };
  bool timed = false;
  for (const auto& [key, item] : fields) {
    if (key == kId) continue;
    const auto* field = std::ranges::find(kJobFields, key, &JobField::name);
    if (field == kJobFields.end()) {
      if (!read_sequence(job, {item, named(), key})) refuse_job_key({item, named(), key});
    } else if (item.is_number()) {
      field->set(job, item.get<double>());
      timed = timed || field->plain == &Job::time;
    } else if (field->optional == nullptr || !item.is_null()) {
      Entry{item, named(), key}.refuse("a number");
    }
  }
  if (!timed && !job.deterioration && job.times.empty())
    throw InputError(named() +
                     "time is required, or under proportional processing a deterioration, or in "
                     "a flow shop a list of times");
  return job;
}

Instance instance_from_document(const Json& document) {
  Instance instance;
  for (const auto& [key, value] : Entry{document, "", "an instance"}.object()) {
    const Entry entry{value, "", key};
    if (key == "jobs") {
      const Json::array_t& jobs = entry.list();
      for (std::size_t i = 0; i < jobs.size(); ++i) {
        if (!jobs[i].is_discarded()) instance.jobs.push_back(job_from_document(jobs[i], i));
      }
    } else if (key == "weights" || key == "positions") {
      const std::string place = key + '.';
      for (const auto& [name, item] : entry.object())
        read_setting(instance, key, {item, place, name});
    } else {
      read_setting(instance, "", entry);
    }
  }
  return instance;
}

Instance instance_from_json(std::string_view bytes) {
  std::vector<Job> jobs;
  std::size_t objects = 0;
  for (auto at = bytes.find('{'); at != bytes.npos; at = bytes.find('{', at + 1)) ++objects;
  jobs.reserve(std::min(kMaxJobs, objects));
  const auto take = [&](const Json& job, std::size_t i) {
    jobs.push_back(job_from_document(job, i));
  };
  Json document = parse_json(bytes, kMaxInstanceBytes, {"jobs", take});
  Instance instance = instance_from_document(document);
  instance.jobs = std::move(jobs);
  empty_out(document);
  return instance;
}

void apply_setting(Instance& instance, std::string_view name, const Json& value) {
  const Entry entry{value, "", name};
  std::vector<std::string_view> names;
  for (const Setting& setting : kSettings) {
    if (setting.name() == name) return setting.visit(instance, SettingReader{entry});
    names.push_back(setting.name());
  }
  refuse_key(entry, names);
}

}  // namespace duewin
