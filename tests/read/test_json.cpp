#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>
#include <map>

#include "fuzz/readers.hpp"
#include "io/files.hpp"
#include "read/json_document.hpp"
#include "support/instances.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

std::string json_error(const std::string& json) {
  return error_of([&] { instance_from_json(json); });
}

}  // namespace

TEST_CASE("instances, results and certificates read back to the same doubles") {
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    const Instance instance = odd_instance(seed, seed % 9);
    const Instance again = instance_from_json(to_json(instance));
    CHECK(to_json(again) == to_json(instance));
    const Result result = solve(instance, {.certificate = true, .tradeoff = Range{0, 9}});
    Result read = result_from_json(to_json(result));
    CHECK(read.objective == result.objective);
    CHECK(to_json(read) == to_json(result));
    read.certificate = certificate_from_json(to_json(result.certificate.value()));
    CHECK(verify(again, read).proved_optimal);
  }
}

TEST_CASE("defaults") {
  const Instance instance =
      instance_from_json(R"({"jobs": [{"time": 2}, {"time": 3, "outsourcing_cost": null}]})");
  CHECK(instance.jobs[1].id == "J2");
  CHECK(!instance.jobs[1].outsourcing_cost);
  CHECK(instance.weights.resource == 1);
  CHECK(solve(instance_from_json(R"({"jobs": []})")).objective == 0);
}

TEST_CASE("JSON takes byte-order marks and UTF-16") {
  const std::u16string text = u"\ufeff{\"jobs\": [{\"id\": \"é😀\", \"time\": 2}]}";
  for (const bool big : {false, true}) {
    std::string bytes;
    for (const char16_t unit : text)
      bytes += {static_cast<char>(unit >> (big ? 8 : 0)), static_cast<char>(unit >> (big ? 0 : 8))};
    CHECK(instance_from_json(bytes).jobs[0].id == "é😀");
    CHECK(instance_from_json(bytes.substr(2)).jobs[0].id == "é😀");
    CHECK_HAS(json_error(bytes.substr(0, 11)), "cut off");
  }
  CHECK(instance_from_json("\xef\xbb\xbf{\"delivery_rate\": 2}").delivery_rate == 2);
}

TEST_CASE("errors name the place and the cause") {
  CHECK(json_error(R"({"jobs": [{"id": "A", "time": 1, "lerning": 0}]})") ==
        R"(job A: unknown key "lerning"; did you mean "learning"?)");
  CHECK(json_error(R"({"weights": {"window_sise": 1}})") ==
        R"(weights: unknown key "window_sise"; did you mean "window_size"?)");
  CHECK_HAS(json_error(R"({"job": []})"), R"(did you mean "jobs")");
  CHECK_HAS(json_error(R"({"tardiness": 1})"), "positions.tardiness");
  CHECK(json_error(R"({"jobs": [{"time": "5"}]})") ==
        R"(job J1: time must be a number, but is the text "5")");
  CHECK_HAS(json_error(R"({"jobs": [{"id": "A"}]})"), "job A: time is required");
  CHECK(json_error(R"({"jobs": [{"id": 7.5, "time": 1}]})") ==
        "job number 1: id must be text or a whole number, but is 7.5");
  CHECK_HAS(json_error(R"({"positions": {"earliness": [1, null]}})"),
            "positions.earliness at position 2 must be a number");
  CHECK_HAS(json_error(R"({"window": "slak"})"), "window must be one of common, slack");
  CHECK_HAS(json_error(R"({"min_in_house": 1.5})"), "min_in_house must be a whole number");
  CHECK(json_error(R"({"jobs": [{"time": 1, "time": 2}]})") == "jobs[0].time appears twice");
  CHECK_HAS(json_error("{\n  \"jobs\": [,]}"), "line 2, column 12");
  CHECK_HAS(json_error(R"({"jobs": [{"time": 1e999}]})"), "jobs[0].time");
  CHECK_HAS(json_error("{\"jobs\": [{\"id\": \"\xe9\"}]}"), "UTF-8");
  CHECK_HAS(json_error("[]"), "must be an object");
  CHECK_HAS(json_error(" \n"), "empty");
  CHECK_HAS(
      error_of([] { certificate_from_json(R"({"format": "duewin-certificate", "version": 3})"); }),
      "version must be 1");
}

TEST_CASE("a job has only the keys that it states, whatever the one before it had") {
  const Instance instance = instance_from_json(
      R"({"jobs": [{"id": "A", "time": 2, "outsourcing_cost": 5}, {"time": 3}], "due_date": true})");
  CHECK(instance.jobs[1].id == "J2");
  CHECK(!instance.jobs[1].outsourcing_cost);
  CHECK(instance.due_date);
  CHECK_HAS(json_error(R"({"jobs": [{"time": 1}, {"id": "B"}]})"), "job B: time is required");
  CHECK(json_error(R"({"jobs": [{"time": 1}, 7]})") == "job number 2 must be an object, but is 7");
  CHECK(json_error(R"({"jobs": [{"time": 1}, {"time": {"jobs": [{}]}}]})") ==
        "job J2: time must be a number, but is an object");
  CHECK(json_error(R"({"jobs": [], "jobs": []})") == "jobs appears twice");
  CHECK(error_of([] { result_from_json(R"({"schedule": [{"id": "A"}, 3]})"); }) ==
        "schedule[1] must be an object, but is 3");
}

TEST_CASE("each job may have its own keys, in any order") {
  std::array<std::string_view, 4> keys{"time", "learning", "compression", "resource_cost"};
  Random random(1);
  std::vector<std::string> objects;
  std::vector<std::map<std::string_view, double>> stated(300);
  for (auto& values : stated) {
    if (random.chance(0.5)) std::swap(keys[random.below(4)], keys[random.below(4)]);
    std::vector<std::string> members;
    for (const std::string_view key : keys) {
      if (key != "time" && random.chance(0.2)) continue;
      values[key] = static_cast<double>(1 + random.below(1000));
      members.push_back(fmt::format(R"("{}": {})", key, values[key]));
    }
    objects.push_back(fmt::format("{{{}}}", fmt::join(members, ", ")));
  }
  const Instance instance =
      instance_from_json(fmt::format(R"({{"jobs": [{}]}})", fmt::join(objects, ", ")));
  for (std::size_t j = 0; j < stated.size(); ++j) {
    const Job& job = instance.jobs.at(j);
    CHECK(job.time == stated[j]["time"]);
    CHECK(job.learning == stated[j]["learning"]);
    CHECK(job.compression == stated[j]["compression"]);
    CHECK(job.resource_cost == stated[j]["resource_cost"]);
  }
  CHECK(json_error(R"({"jobs": [{"id": "A", "time": 1}, {"time": 1, "time": 2}]})") ==
        "jobs[1].time appears twice");
}

TEST_CASE("limits") {
  CHECK_HAS(json_error(std::string(100'000, '[')), "nesting must be at most 32");
  std::string many = R"({"jobs": [)";
  for (int i = 0; i <= 1'000'000; ++i) many += "0,";
  CHECK(json_error(many) == "jobs must have at most 1000000 entries");
}

TEST_CASE("the fuzzer's seeds and findings do no harm") {
  int accepted = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(DUEWIN_SOURCE_DIR "/tests/fuzz/corpus")) {
    CAPTURE(file.path().string());
    accepted += exercise_readers(read_file(file.path(), std::string::npos));
  }
  CHECK(accepted >= 10);
}

TEST_CASE("the quick scanner reads what the library reads, and nothing else") {
  const std::vector<std::string> values{"0",
                                        "-0",
                                        "-0.0",
                                        "01",
                                        "1.",
                                        ".5",
                                        "+1",
                                        "-",
                                        "1e",
                                        "1e+",
                                        "1E-2",
                                        "0.1",
                                        "1e-400",
                                        "1e400",
                                        "4.9e-324",
                                        "18446744073709551615",
                                        "18446744073709551616",
                                        "-9223372036854775809",
                                        "0.30000000000000004441",
                                        "true",
                                        "tru",
                                        "null",
                                        "NaN",
                                        "",
                                        "[]",
                                        "{}",
                                        "[1,]",
                                        "[,1]",
                                        "[1 2]",
                                        R"({"a" 1})",
                                        R"({"a":1,})",
                                        R"({1:1})",
                                        R"("é")",
                                        R"("a\"\\")",
                                        R"("\ud83d\ude00")",
                                        R"("\ud83d")",
                                        R"("\x")",
                                        R"("\u0000")",
                                        "\"a\tb\"",
                                        R"("open\)",
                                        "1]",
                                        "\f1"};
  for (const std::string& value : values) {
    for (const std::string& text : {value, "[" + value, "{\"k\":\r\n[\t" + value + " , 2]} "}) {
      CAPTURE(text);
      const Json reference = Json::parse(text, nullptr, false);
      if (reference.is_discarded()) {
        CHECK_THROWS_AS(parse_json(text, text.size()), InputError);
      } else {
        CHECK(parse_json(text, text.size()).dump() == reference.dump());
      }
    }
  }
}
