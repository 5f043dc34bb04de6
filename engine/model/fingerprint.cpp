#include "model/fingerprint.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "model/job.hpp"
#include "model/order_book.hpp"
#include "model/schema.hpp"
#include "model/settings_record.hpp"

namespace duewin {

namespace {

void append_bits(std::string& bytes, double value) {
  const auto bits = std::bit_cast<std::uint64_t>(value + 0.0);  // -0 becomes 0
  std::array<char, 8> lowest_first{};
  for (std::size_t i = 0; i < 8; ++i) lowest_first[i] = static_cast<char>(bits >> (8 * i));
  bytes.append(lowest_first.data(), lowest_first.size());
}

// Stored certificates, batches and checkpoints find their instance by its fingerprint. So the keys
// of these two lists keep the layout that first_keys() gives them, and none of the three may
// change.
constexpr auto kFirstSettings = std::to_array<std::string_view>({"window",
                                                                 "due_date",
                                                                 "processing",
                                                                 "delivery_rate",
                                                                 "convex_exponent",
                                                                 "deterioration",
                                                                 "start_time",
                                                                 "min_in_house",
                                                                 "max_in_house",
                                                                 "max_resource_spend",
                                                                 "max_outsourcing_spend",
                                                                 "max_scheduling_cost",
                                                                 "max_machine_time",
                                                                 "max_window_size",
                                                                 "agreed_window",
                                                                 "window_start",
                                                                 "window_size",
                                                                 "resource_weight",
                                                                 "outsourcing_weight",
                                                                 "scheduling_weight",
                                                                 "early_fee",
                                                                 "tardy_fee",
                                                                 "earliness",
                                                                 "tardiness"});
constexpr auto kFirstJobFields = std::to_array<std::string_view>(
    {"time", "learning", "compression", "min_resource", "max_resource", "resource_cost",
     "outsourcing_cost", "learning_floor", "deterioration"});

std::string first_keys(const Instance& instance) {
  std::string bytes;
  const auto add = [&](auto... values) { (append_bits(bytes, static_cast<double>(values)), ...); };
  const Range counts = allowed_counts(instance);
  const Weights& weights = instance.weights;
  const Positions& positions = instance.positions;
  add(instance.window, instance.due_date, instance.processing, instance.delivery_rate,
      instance.convex_exponent, counts.first, counts.last);
  add(weights.window_start, weights.window_size, weights.resource, weights.outsourcing);
  for (std::size_t r = 1; r <= instance.jobs.size(); ++r) {
    const Job& job = instance.jobs[r - 1];
    add(job.time, job.learning, job.compression, job.min_resource, job.max_resource.value_or(-1),
        job.resource_cost, job.outsourcing_cost.value_or(-1));
    add(weight_at(positions.early_fee, r), weight_at(positions.tardy_fee, r),
        weight_at(positions.earliness, r), weight_at(positions.tardiness, r));
  }
  if (instance.deterioration > 0 || instance.processing == Processing::proportional ||
      std::ranges::any_of(instance.jobs, [](const Job& job) { return job.learning_floor > 0; })) {
    add(instance.deterioration, first_start(instance));
    for (const Job& job : instance.jobs) add(job.learning_floor, job.deterioration.value_or(-1));
  }
  const std::array caps{instance.max_resource_spend, instance.max_outsourcing_spend,
                        instance.max_scheduling_cost, instance.max_machine_time,
                        instance.max_window_size};
  if (weights.scheduling != 1 || instance.agreed_window || caps != decltype(caps){}) {
    const Window agreed = instance.agreed_window.value_or(Window{-1, -1});
    add(weights.scheduling, agreed.start, agreed.end);
    for (const std::optional<double>& cap : caps) add(cap.value_or(-1));
  }
  return bytes;
}

}  // namespace

std::string digest(std::string_view bytes) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const unsigned char byte : bytes) hash = (hash ^ byte) * 0x100000001b3;
  return fmt::format("{:016x}", hash);
}

std::string fingerprint(std::span<const double> numbers) {
  std::string bytes;
  bytes.reserve(numbers.size_bytes());
  for (const double number : numbers) append_bits(bytes, number);
  return digest(bytes);
}

std::string fingerprint(const ChangeoverTable& table) {
  std::string bytes;
  for (const auto& [from, row] : table) {
    for (const auto& [to, time] : row)
      append_bits(bytes += fmt::format("{}:{}{}:{}", from.size(), from, to.size(), to), time);
  }
  return digest(bytes);
}

std::string fingerprint(const Instance& instance) {
  return digest(first_keys(instance) + later_keys(instance, kFirstSettings, kFirstJobFields));
}

std::string later_keys(const Instance& instance, std::span<const std::string_view> other_settings,
                       std::span<const std::string_view> other_job_fields) {
  std::string bytes;
  for (const Setting& setting : kSettings) {
    if (std::ranges::count(other_settings, setting.name()) > 0 || setting.has_default(instance))
      continue;
    const SettingValue value = setting.value_in(instance).value();
    const auto* list = std::get_if<std::vector<double>>(&value);
    bytes +=
        fmt::format("{}={};", setting.name(),
                    list != nullptr ? fingerprint(*list) : setting_text(setting.name(), value));
  }
  const bool plain = !states_book_fields(instance);
  for (const JobField& field :
       std::span(kJobFields).first(plain ? kCommonJobFields.size() : kJobFields.size())) {
    if (std::ranges::count(other_job_fields, field.name) > 0) continue;
    for (std::size_t j = 0; j < instance.jobs.size(); ++j) {
      if (const std::optional<double> value = field.stated(instance.jobs[j]))
        bytes += fmt::format("{} {}={};", field.name, j, *value + 0.0);
    }
  }
  for_job_sequences([&](const auto& field) {
    for (std::size_t j = 0; !plain && j < instance.jobs.size(); ++j) {
      if (const auto& value = instance.jobs[j].*field.member; !value.empty())
        bytes += fmt::format("{} {}={}:{};", field.name, j, value.size(), fmt::join(value, ","));
    }
  });
  return bytes;
}

}  // namespace duewin
