// The part of a book that says how its machines differ.
#include <algorithm>
#include <map>
#include <tuple>

#include "books/book.hpp"
#include "model/job.hpp"
#include "model/replanning.hpp"

namespace duewin::books {

void Book::set_up_machines() {
  const auto frozen = frozen_jobs(instance);
  is_frozen.resize(size());
  for (std::size_t index = 0; index < machines; ++index) {
    Machine& machine = park.emplace_back(Machine{{frozen[index].begin(), frozen[index].end()}});
    for (std::size_t stage = 0; stage < stages; ++stage)
      machine.available.push_back(available_from(instance, index + stage));
    freeze(machine);
  }
  least_count = std::max<std::size_t>(least_count, std::ranges::count(charges, kInf));
  for (JobNumber job = 0; job < size(); ++job) {
    const std::vector<std::size_t>& own = instance.jobs[job].machine;
    if (own.empty() || machines == 1) continue;
    allowed_.resize(size() * machines, true);
    std::fill_n(allowed_.begin() + static_cast<std::ptrdiff_t>(job * machines), machines, false);
    for (const std::size_t number : own) allowed_[job * machines + number - 1] = true;
  }
  for (JobNumber job = 0; job < size(); ++job) {
    if (is_frozen[job] != 0) continue;
    double soonest = kInf;
    for (std::size_t machine = 0; machine < machines; ++machine) {
      has_tied_jobs |= !may_run(job, machine);
      if (may_run(job, machine)) soonest = std::min(soonest, park[machine].opens[0]);
    }
    releases[job] = std::max(releases[job], soonest);
  }
  find_kinds_of_machines();
  if (!machines_differ) park.resize(machines = std::clamp<std::size_t>(size(), 1, machines));
  if (!machines_differ) allowed_.clear();
}

// Each job is taken at its shortest.
void Book::freeze(Machine& machine) {
  machine.opens = machine.available;
  std::uint32_t family = start_family;
  std::size_t position = 0;
  double work = 0;
  for (const JobNumber job : machine.frozen) {
    const Job& own = instance.jobs[job];
    has_frozen_jobs = true;
    is_frozen[job] = 1;
    charges[job] = kInf;
    const double factor = learning_factor(instance, own, ++position);
    double ready = releases[job] = std::max(releases[job], machine.opens[0]);
    double shortest = 0;
    for (std::size_t stage = 0; stage < stages; ++stage) {
      const double base = time(job, stage) * factor;
      shortest = processing_time(instance, own, base, resource_range(instance, own, base).high) +
                 instance.deterioration * work;
      ready = std::max(ready, machine.opens[stage]) + changeover(family, families[job]) + shortest;
      machine.opens[stage] = ready;
    }
    work += shortest;
    family = families[job];
  }
}

void Book::find_kinds_of_machines() {
  std::map<std::tuple<Order, std::vector<double>, std::vector<bool>>, std::size_t> firsts;
  for (std::size_t index = 0; index < machines; ++index) {
    std::vector<bool> takes(has_tied_jobs ? size() : 0);
    for (JobNumber job = 0; job < takes.size(); ++job) takes[job] = may_run(job, index);
    Machine& machine = park[index];
    machine.kind = firsts.try_emplace({machine.frozen, machine.available, std::move(takes)}, index)
                       .first->second;
  }
  machines_differ = firsts.size() > 1;
}

}  // namespace duewin::books
