#include "positional/jobs/kinds.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace duewin {

Kinds::Kinds(const kernels::JobTable& jobs, std::span<const double> charges)
    : kind_of(jobs.size()), next_job(jobs.size()) {
  const auto bits = [&](std::size_t job, std::size_t field) {
    return std::bit_cast<std::uint64_t>(
        field < jobs.fields() ? jobs.data()[field * jobs.stride() + job] : charges[job]);
  };
  const auto alike = [&](std::size_t a, std::size_t b) {
    for (std::size_t field = 0; field <= jobs.fields(); ++field) {
      if (bits(a, field) != bits(b, field)) return false;
    }
    return true;
  };
  // An open-addressed table of the latest job of each kind. std::unordered_map would allocate once
  // per kind, which takes longer than solving a small instance.
  constexpr std::uint32_t kEmpty = ~std::uint32_t{0};
  std::vector<std::uint32_t> latest(std::bit_ceil(2 * jobs.size() + 1), kEmpty);
  for (std::uint32_t job = 0; job < jobs.size(); ++job) {
    std::uint64_t hash = 0;
    for (std::size_t field = 0; field <= jobs.fields(); ++field) {
      hash = (hash ^ bits(job, field)) * 0x9E3779B97F4A7C15U;
      hash ^= hash >> 32U;
    }
    std::size_t at = (hash * 0x9E3779B97F4A7C15U >> 32U) & (latest.size() - 1);
    while (latest[at] != kEmpty && !alike(latest[at], job)) at = (at + 1) & (latest.size() - 1);
    const std::uint32_t before = std::exchange(latest[at], job);
    if (before == kEmpty) {
      kind_of[job] = charge.size();
      first_job.push_back(job);
      charge.push_back(charges[job]);
      units.push_back(1);
    } else {
      kind_of[job] = kind_of[before];
      next_job[before] = job;
      ++units[kind_of[job]];
    }
  }
  table.gather(jobs, first_job);
}

Kinds::Kinds(const Kinds& all, std::span<const Group> groups) {
  std::vector<std::uint32_t> chosen;
  for (const Group& group : groups) {
    chosen.push_back(group.kind);
    charge.push_back(all.charge[group.kind]);
    units.push_back(group.units);
  }
  table.gather(all.table, chosen);
}

std::vector<std::size_t> Kinds::jobs_for(std::span<const std::uint32_t> kinds) const {
  std::vector<std::uint32_t> next = first_job;
  std::vector<std::size_t> jobs;
  jobs.reserve(kinds.size());
  for (const std::uint32_t kind : kinds)
    jobs.push_back(std::exchange(next[kind], next_job[next[kind]]));
  return jobs;
}

}  // namespace duewin
