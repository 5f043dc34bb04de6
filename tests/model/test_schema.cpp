// What derives from the schema, for each of its entries. A new entry is tested without a new test.
#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "model/fingerprint.hpp"
#include "model/schema.hpp"
#include "model/settings_record.hpp"
#include "model/validate.hpp"
#include "read/job_sheet.hpp"
#include "read/settings.hpp"
#include "support/instances.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

const Instance kTwoJobs{.jobs = {{"a", 1, 0, 0, 0, {}, 0, 5}, {"b", 2, 0, 0, 0, {}, 0, 5}}};

/// A value that is not the setting's default.
nlohmann::json other_value(const Setting& setting) {
  if (setting.key == "window") return "slack";
  if (setting.key == "processing") return "linear";
  if (setting.key == "calendar") return {{"start", "2027-01-04"}};
  const std::optional<SettingValue> usual = setting.value_in(Instance());
  if (usual && std::holds_alternative<bool>(*usual)) return !std::get<bool>(*usual);
  return usual == SettingValue(1.0) || setting.key == "start_time" ? 2 : 1;
}

}  // namespace

TEST_CASE("each setting is set by its name, saved, recorded, copied and fingerprinted") {
  for (const Setting& setting : kSettings) {
    CAPTURE(setting.path());
    Instance instance = kTwoJobs;
    if (setting.key == "start_time") instance.processing = Processing::proportional;
    const std::string before = fingerprint(instance);
    CHECK(setting.has_default(kTwoJobs));
    apply_setting(instance, setting.name(), other_value(setting));
    CHECK(!setting.has_default(instance));
    CHECK(fingerprint(instance) != before);
    const std::optional<SettingValue> value = setting.value_in(instance);
    CHECK((setting.value_in(instance_from_json(to_json(instance))) == value));
    CHECK((setting.value_in(without_jobs(instance)) == value));
    CHECK((recorded_settings(instance).at(std::string(setting.name())) == value));
  }
}

TEST_CASE("each number is refused beyond its range, by its name") {
  for (const Setting& setting : kSettings) {
    if (setting.quantity == Quantity::text) continue;
    Instance instance = kTwoJobs;
    CHECK_HAS(error_of([&] {
                apply_setting(instance, setting.name(), -1e60);
                check_instance(instance);
              }),
              setting.key);
  }
  for (const JobField& field : kJobFields) {
    Instance instance = kTwoJobs;
    field.set(instance.jobs[1], -1e60);
    CHECK_HAS(error_of([&] { check_instance(instance); }), field.name);
  }
}

TEST_CASE("each job field is saved and fingerprinted, and is a column of a sheet") {
  for (const JobField& field : kJobFields) {
    CAPTURE(field.name);
    Instance instance = kTwoJobs;
    if (field.optional == &Job::deterioration) instance.processing = Processing::proportional;
    const std::string before = fingerprint(instance);
    field.set(instance.jobs[1], 0.25);
    CHECK(fingerprint(instance) != before);
    CHECK(field.stated(instance_from_json(to_json(instance)).jobs[1]) == 0.25);
    CHECK(column_key(field.name) == field.name);
  }
}

TEST_CASE("the manual names each key") {
  const std::string manual = project_file("docs/model.md") + project_file("docs/budgets.md") +
                             project_file("docs/books.md") + project_file("docs/calendar.md");
  for (const Setting& setting : kSettings) CHECK_HAS(manual, std::string(setting.key) + '`');
  for (const std::string_view key : job_keys()) CHECK_HAS(manual, std::string(key) + '`');
}

TEST_CASE("a key that came later adds to a fingerprint only where it is used") {
  CHECK(later_keys({.jobs = {Job{}}}, {}, {}).empty());
  CHECK(later_keys({.delivery_rate = 0.5, .jobs = {{}, {.time = 3}}}, {}, {}) ==
        "delivery_rate=0.5;time 1=3;");
}

// The fingerprint and the text are those of version 0.2.0. Stored files find their instance by
// them.
TEST_CASE("an instance with caps keeps its fingerprint and its text") {
  const std::string text = project_file("tests/data/format-1/capped.json");
  const Instance instance = instance_from_json(text);
  CHECK(to_json(instance) == text);
  CHECK(fingerprint(instance) == "0923aab6401dbf6a");
}
