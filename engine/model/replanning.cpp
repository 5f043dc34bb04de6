#include "model/replanning.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <string>
#include <unordered_map>
#include <utility>

#include "io/text.hpp"
#include "model/job.hpp"

namespace duewin {
namespace {

/// In the order of `frozen`.
std::vector<std::size_t> frozen_indices(const Instance& instance) {
  if (instance.frozen.empty()) return {};
  std::unordered_map<std::string, std::size_t> indices;
  for (std::size_t j = 0; j < instance.jobs.size(); ++j) indices.emplace(job_id(instance, j), j);
  std::vector<std::size_t> jobs;
  for (const std::string& id : instance.frozen) {
    const auto found = indices.find(id);
    if (found == indices.end())
      throw InputError(
          fmt::format("frozen lists {}, but no job has that id. A job that is done "
                      "belongs neither there nor among the jobs",
                      quote(id)));
    jobs.push_back(found->second);
  }
  return jobs;
}

void check_machines(const Instance& instance, std::size_t index) {
  for (const std::size_t machine : instance.jobs[index].machine) {
    if (machine >= 1 && machine <= instance.machines) continue;
    refuse_job(instance, index,
               fmt::format("machine must be {}, but is {}",
                           instance.machines == 1 ? "1, as machines is (--machines)"
                                                  : fmt::format("from 1 to {}", instance.machines),
                           machine));
  }
}

}  // namespace

void check_replanning(const Instance& instance) {
  for (std::size_t j = 0; j < instance.jobs.size(); ++j) check_machines(instance, j);
  if (instance.frozen.empty()) return;
  std::vector<char> is_frozen(instance.jobs.size());
  for (const std::size_t j : frozen_indices(instance)) {
    if (std::exchange(is_frozen[j], 1) != 0) refuse_job(instance, j, "frozen lists it twice");
    const std::vector<std::size_t>& own = instance.jobs[j].machine;
    if (instance.machines == 1 || (!own.empty() && std::ranges::min(own) == std::ranges::max(own)))
      continue;
    refuse_job(
        instance, j,
        fmt::format("it is frozen, so it needs its one machine, but machine {}",
                    own.empty() ? "is missing" : fmt::format("lists {}", fmt::join(own, ", "))));
  }
  std::size_t staying = 0;
  for (std::size_t j = 0; j < instance.jobs.size(); ++j)
    staying += is_frozen[j] != 0 || !instance.jobs[j].outsourcing_cost ? 1 : 0;
  if (staying > instance.max_in_house.value_or(staying)) {
    throw InputError(
        fmt::format("max_in_house must be at least the number of jobs that are frozen or have no "
                    "outsourcing_cost ({}), but is {}",
                    staying, instance.max_in_house.value_or(0)));
  }
}

std::vector<std::vector<std::size_t>> frozen_jobs(const Instance& instance) {
  std::vector<std::vector<std::size_t>> all(instance.machines);
  for (const std::size_t j : frozen_indices(instance))
    all[instance.machines > 1 ? instance.jobs[j].machine[0] - 1 : 0].push_back(j);
  return all;
}

}  // namespace duewin
