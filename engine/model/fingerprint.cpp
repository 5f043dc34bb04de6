#include "model/fingerprint.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "model/caps.hpp"
#include "model/job.hpp"

namespace duewin {

namespace {

void append_bits(std::string& bytes, double value) {
  const auto bits = std::bit_cast<std::uint64_t>(value + 0.0);  // -0 becomes 0
  std::array<char, 8> lowest_first{};
  for (std::size_t i = 0; i < 8; ++i) lowest_first[i] = static_cast<char>(bits >> (8 * i));
  bytes.append(lowest_first.data(), lowest_first.size());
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

std::string fingerprint(const Instance& instance) {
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
  // Only an instance that uses these has them in its fingerprint, so that of any other is the same
  // in every release.
  if (instance.deterioration > 0 || instance.processing == Processing::proportional ||
      std::ranges::any_of(instance.jobs, [](const Job& job) { return job.learning_floor > 0; })) {
    add(instance.deterioration, first_start(instance));
    for (const Job& job : instance.jobs) add(job.learning_floor, job.deterioration.value_or(-1));
  }
  if (weights.scheduling != 1 || is_capped(instance)) {
    const Window agreed = instance.agreed_window.value_or(Window{-1, -1});
    add(weights.scheduling, agreed.start, agreed.end);
    for (const CapField& cap : kCapFields) add((instance.*cap.member).value_or(-1));
  }
  return digest(bytes);
}

}  // namespace duewin
