// An instance from JSON. Types and keys are checked here, values by validate().
#include <fmt/format.h>

#include <algorithm>

#include "duewin/io.hpp"
#include "io/text.hpp"
#include "model/caps.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"
#include "model/limits.hpp"
#include "read/json_document.hpp"
#include "read/settings.hpp"

namespace duewin {
namespace {

struct TopField {
  std::string_view name;
  std::string_view help;
  void (*read)(Instance&, const Entry&);
};

std::optional<double> number_or_none(const Entry& entry) {
  return entry.value.is_null() ? std::nullopt : std::optional(entry.number());
}

std::optional<Window> agreed_window(const Entry& entry) {
  const Json& value = entry.value;
  if (value.is_null()) return {};
  if (value.is_number()) return Window{entry.number(), entry.number()};
  const bool named = value.is_object() && value.contains("start") && value.contains("end");
  if (value.size() != 2 || !(named || value.is_array()))
    entry.refuse(R"({"start": 40, "end": 56}, two such numbers in a list, or one for a date)");
  return Window{Entry{named ? value["start"] : value[0], "agreed_window.", "start"}.number(),
                Entry{named ? value["end"] : value[1], "agreed_window.", "end"}.number()};
}

template <Measure kMeasure>
constexpr TopField cap_field() {
  return {kCapFields[kMeasure].name, kCapFields[kMeasure].help,
          [](Instance& to, const Entry& from) {
            to.*kCapFields[kMeasure].member = number_or_none(from);
          }};
}

constexpr std::array<TopField, 15> kTopFields{{
    {"window", "common (one window for all jobs) or slack (shifted by each job's time)",
     [](Instance& to, const Entry& from) {
       to.window = choose<WindowKind>(from.key, from.text(), kWindowNames);
     }},
    {"due_date", "Promise one date in place of a window; duewin chooses the date",
     [](Instance& to, const Entry& from) {
       if (!from.value.is_boolean())
         from.refuse("true or false (for a date that is given, there is agreed_window)");
       to.due_date = from.value.get<bool>();
     }},
    {"processing",
     "How resource shortens a job: fixed (not at all), linear or convex; or proportional, where a "
     "job's time is its rate times its start",
     [](Instance& to, const Entry& from) {
       to.processing = choose<Processing>(from.key, from.text(), kProcessingNames);
     }},
    {"delivery_rate", "Delivery time per time unit that a job waited",
     [](Instance& to, const Entry& from) { to.delivery_rate = from.number(); }},
    {"convex_exponent", "m in the convex time (base time / resource)^m",
     [](Instance& to, const Entry& from) { to.convex_exponent = from.number(); }},
    {"deterioration", "Extra time of a job per time unit that the machine has worked before it",
     [](Instance& to, const Entry& from) { to.deterioration = from.number(); }},
    {"start_time", "When the first job starts, under proportional processing; the default is 1",
     [](Instance& to, const Entry& from) { to.start_time = number_or_none(from); }},
    {"min_in_house", "Keep at least this many jobs in-house",
     [](Instance& to, const Entry& from) { to.min_in_house = from.count(); }},
    {"max_in_house", "Keep at most this many jobs in-house",
     [](Instance& to, const Entry& from) {
       to.max_in_house = from.value.is_null() ? std::nullopt : std::optional(from.count());
     }},
    {"agreed_window",
     "The window that is already promised, or one date; the machine may then start later than at 0",
     [](Instance& to, const Entry& from) { to.agreed_window = agreed_window(from); }},
    cap_field<kResourceSpend>(),
    cap_field<kOutsourcingSpend>(),
    cap_field<kSchedulingCost>(),
    cap_field<kMachineTime>(),
    cap_field<kWindowSize>(),
}};

template <class Fields>
auto find_field(const Fields& fields, std::string_view name) {
  return std::find_if(fields.begin(), fields.end(),
                      [&](const auto& field) { return field.name == name; });
}

/// The field that the entry's key names. `others` are keys that the caller has dealt with.
template <class Fields>
const auto& field_for(const Fields& fields, const Entry& entry,
                      std::initializer_list<std::string_view> others = {}) {
  const auto found = find_field(fields, entry.key);
  if (found != fields.end()) return *found;
  std::vector<std::string_view> names(others);
  for (const auto& field : fields) names.emplace_back(field.name);
  std::string_view place = entry.prefix;
  if (place.ends_with('.')) place.remove_suffix(1);
  throw InputError(fmt::format("{}{}unknown key {}; {}", place, place == entry.prefix ? "" : ": ",
                               quote(entry.key), key_advice(entry.key, names)));
}

PositionWeight position_weight(const Entry& entry) {
  if (entry.value.is_number()) return entry.number();
  if (!entry.value.is_array()) entry.refuse("a number or a list of numbers");
  std::vector<double> weights;
  weights.reserve(entry.list().size());
  for (const Json& weight : entry.list()) {
    if (!weight.is_number())
      Entry{weight, entry.prefix, fmt::format("{} at position {}", entry.key, weights.size() + 1)}
          .refuse("a number");
    weights.push_back(weight.get<double>());
  }
  return weights;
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
    const auto* field = find_field(kJobFields, key);
    if (field == kJobFields.end()) {
      if (key != kId) field_for(kJobFields, {item, named(), key}, {kId});
    } else if (item.is_number()) {
      field->set(job, item.get<double>());
      timed = timed || field->plain == &Job::time;
    } else if (field->optional == nullptr || !item.is_null()) {
      Entry{item, named(), key}.refuse("a number");
    }
  }
  if (!timed && !job.deterioration)
    throw InputError(named() +
                     "time is required, or under proportional processing a deterioration");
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
    } else if (key == "weights") {
      for (const auto& [name, item] : entry.object()) {
        const Entry weight{item, "weights.", name};
        const auto member = field_for(kWeightFields, weight).member;
        instance.weights.*member = weight.number();
      }
    } else if (key == "positions") {
      for (const auto& [name, item] : entry.object()) {
        const Entry weight{item, "positions.", name};
        const auto member = field_for(kPositionFields, weight).member;
        instance.positions.*member = position_weight(weight);
      }
    } else if (const bool weight = find_field(kWeightFields, key) != kWeightFields.end();
               weight || find_field(kPositionFields, key) != kPositionFields.end()) {
      throw InputError(fmt::format("unknown key \"{0}\" at the top level; did you mean {1}.{0}?",
                                   key, weight ? "weights" : "positions"));
    } else {
      field_for(kTopFields, entry, {"jobs", "weights", "positions"}).read(instance, entry);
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

std::vector<Setting> settings() {
  std::vector<Setting> all;
  all.reserve(kTopFields.size() + kWeightFields.size() + kPositionFields.size());
  for (const auto& field : kTopFields) all.push_back({std::string(field.name), field.help});
  for (const auto& field : kWeightFields) all.push_back({setting_name(field), field.label});
  for (const auto& field : kPositionFields) all.push_back({std::string(field.name), field.label});
  return all;
}

void apply_setting(Instance& instance, std::string_view name, const Json& value) {
  const Entry entry{value, "", name};
  field_for(settings(), entry);
  for (const auto& field : kTopFields) {
    if (field.name == name) field.read(instance, entry);
  }
  for (const auto& field : kWeightFields) {
    if (setting_name(field) == name) instance.weights.*field.member = entry.number();
  }
  for (const auto& field : kPositionFields) {
    if (field.name == name) instance.positions.*field.member = position_weight(entry);
  }
}

}  // namespace duewin
