#include "books/book.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "model/book_plan.hpp"
#include "model/job.hpp"

namespace duewin::books {
namespace {

/// A table of changeovers between more families than these is looked up by name.
constexpr std::size_t kMostTabulatedFamilies = 2048;
/// A convex job whose time costs nothing would get no resource and never end. It takes at most
/// this long, which leaves room for any weight and growth before a cost overflows.
constexpr double kLongestTime = 1e40;

// As multiples of the time of all jobs.
constexpr double kShortestTime = 1e-10;
constexpr double kLongestSlackTime = 100;

bool varies(const PositionWeight& weight, std::size_t positions) {
  const auto* list = std::get_if<std::vector<double>>(&weight);
  return list != nullptr && std::any_of(list->data(), list->data() + positions,
                                        [&](double each) { return each != list->front(); });
}

}  // namespace

Book::Book(const Instance& instance)
    : instance(instance),
      machines(instance.machines),
      stages(stage_count(instance)),
      least_count(allowed_counts(instance).first),
      most_count(allowed_counts(instance).last),
      families(size()),
      by_work(instance.delivery_rate > 0 || instance.deterioration > 0) {
  const Positions& shared = instance.positions;
  for (const auto& [own, weight] : {std::pair(&Job::earliness_cost, &shared.earliness),
                                    std::pair(&Job::early_fee, &shared.early_fee),
                                    std::pair(&Job::tardiness_cost, &shared.tardiness),
                                    std::pair(&Job::tardy_fee, &shared.tardy_fee)}) {
    const auto lacks_own = [member = own](const Job& job) { return !(job.*member); };
    by_position |= varies(*weight, size()) && std::ranges::any_of(instance.jobs, lacks_own);
  }
  has_earliness =
      by_position && (varies(shared.earliness, size()) || varies(shared.early_fee, size()));
  for (JobNumber j = 0; j < size(); ++j) {
    const Job& job = instance.jobs[j];
    if (job.times.empty()) times_.push_back(job.time);
    times_.insert(times_.end(), job.times.begin(), job.times.end());
    releases.push_back(job.release);
    charges.push_back(outsourcing_charge(instance, job));
    const JobWeights own = weights(j, 1);
    by_position |= job.learning != 0;
    has_earliness |= own.early_rate > 0 || own.early_fee > 0;
    has_free_window |= !job.due && !instance.agreed_window;
    has_flexible_jobs |= is_flexible(j);
    mean_fee += (own.early_fee + own.tardy_fee) / static_cast<double>(size());
    mean_rate += (own.early_rate + own.tardy_rate) / static_cast<double>(size());
  }
  for (JobNumber j = 0; j < size(); ++j) {
    const double base = stage_time(j);
    const double own = instance.processing == Processing::convex
                           ? processing_time(instance, instance.jobs[j], base,
                                             resource_for(j, usual_time_weight()))
                           : base;
    mean_time += own / static_cast<double>(size());
  }
  by_position |= FactorLimits(instance).has_time_factors();
  number_families();
  set_up_machines();
}

void Book::number_families() {
  const auto* table = std::get_if<ChangeoverTable>(&instance.changeover);
  has_table_ = table != nullptr;
  if (!has_table_) flat_changeover_ = std::get<double>(instance.changeover);
  has_changeovers = has_table_ ? !table->empty() : flat_changeover_ > 0;
  if (!has_changeovers) return;
  std::map<std::string, std::uint32_t> numbers{{"", 0}};
  const auto number = [&](const std::string& name) {
    const auto [entry, is_new] = numbers.emplace(name, numbers.size());
    if (is_new) family_names_.push_back(name);
    return entry->second;
  };
  start_family = number(instance.start_family);
  for (JobNumber j = 0; j < size(); ++j) families[j] = number(instance.jobs[j].family);
  if (!has_table_ || family_count() > kMostTabulatedFamilies) return;
  matrix_.resize(family_count() * family_count());
  for (const auto& [from, row] : *table) {
    for (const auto& [to, time] : row) {
      if (from.empty() || to.empty() || !numbers.contains(from) || !numbers.contains(to)) continue;
      matrix_[numbers[from] * family_count() + numbers[to]] = time;
    }
  }
}

double Book::listed_changeover(std::uint32_t from, std::uint32_t to) const {
  return changeover_time(instance, family_names_[from], family_names_[to]);
}

double Book::longest_changeover(JobNumber job) const {
  double longest = 0;
  for (std::uint32_t from = 0; from < family_count(); ++from)
    longest = std::max(longest, changeover(from, families[job]));
  return longest;
}

JobWeights Book::weights(JobNumber job, std::size_t position) const {
  const Job& own = instance.jobs[job];
  const Positions& shared = instance.positions;
  const auto weight = [&](const std::optional<double>& stated, const PositionWeight& other) {
    return instance.weights.scheduling * (stated ? *stated : weight_at(other, position));
  };
  return {weight(own.earliness_cost, shared.earliness), weight(own.early_fee, shared.early_fee),
          weight(own.tardiness_cost, shared.tardiness), weight(own.tardy_fee, shared.tardy_fee)};
}

double Book::window_charge(const Window& window) const {
  const Weights& weights = instance.weights;
  return weights.scheduling * (weights.window_start * std::max(0.0, window.start) +
                               weights.window_size * (window.end - window.start));
}

bool Book::is_flexible(JobNumber job) const {
  const Job& own = instance.jobs[job];
  const bool shortens = instance.processing == Processing::convex ||
                        (instance.processing == Processing::linear && own.compression > 0);
  return shortens && instance.weights.resource * own.resource_cost > 0 &&
         own.max_resource.value_or(kInf) > own.min_resource;
}

// A job never gains by being longer, since the machine could wait instead. So it takes all of a
// resource that is free.
double Book::resource_for(JobNumber job, double time_weight) const {
  const Job& own = instance.jobs[job];
  if (instance.processing == Processing::fixed) return 0;
  if (instance.processing == Processing::linear) {
    const double price = instance.weights.resource * own.resource_cost;
    const bool pays = own.compression > 0 && price <= own.compression * time_weight;
    return pays ? own.max_resource.value_or(kNever) : own.min_resource;
  }
  return best_resource(instance, own, time(job, 0), time_weight > 0 ? time_weight : 1);
}

double Book::least_resource(JobNumber job, std::size_t position) const {
  const Job& own = instance.jobs[job];
  const double base = time(job, 0) * learning_factor(instance, own, position);
  const bool is_convex = instance.processing == Processing::convex;
  return resource_range(instance, own, base)
      .settle(is_convex ? base * std::pow(kLongestTime, -1 / instance.convex_exponent) : 0);
}

double Book::searchable(JobNumber job, double resource) const {
  if (instance.processing == Processing::convex) {
    const auto lasting = [&](double share) {
      const double time_of_all = mean_time * static_cast<double>(size());
      return time(job, 0) * std::pow(share * time_of_all, -1 / instance.convex_exponent);
    };
    resource = std::min(resource, lasting(kShortestTime));
    if (instance.window == WindowKind::slack)
      resource = std::max(resource, lasting(kLongestSlackTime));
  }
  return std::max(resource, instance.jobs[job].min_resource);
}

double Book::resource(JobNumber job, std::size_t position, const Choices& choices) const {
  if (instance.processing == Processing::fixed) return 0;
  const Job& own = instance.jobs[job];
  const double wanted = choices.resources[job];
  if (wanted <= own.min_resource) return least_resource(job, position);
  return resource_range(instance, own, time(job, 0) * learning_factor(instance, own, position))
      .settle(wanted);
}

bool Book::ends_freely(const Order& order) const {
  return takes_back && instance.window == WindowKind::slack && instance.machine_rate == 0 &&
         !order.empty() && shares_window(order.back()) && is_flexible(order.back());
}

double Book::refund(const Order& order, const Choices& choices) const {
  if (!ends_freely(order)) return 0;
  const JobNumber job = order.back();
  return instance.weights.resource * instance.jobs[job].resource_cost *
         (resource(job, order.size(), choices) - least_resource(job, order.size()));
}

Step Book::step(JobNumber job, std::size_t position, double work, const Choices& choices) const {
  const Job& own = instance.jobs[job];
  const double factor = learning_factor(instance, own, position);
  const double used = resource(job, position, choices);
  const double last = processing_time(instance, own, time(job, stages - 1) * factor, used) +
                      instance.deterioration * work;
  double whole = last;
  for (std::size_t stage = 0; stage + 1 < stages; ++stage) whole += time(job, stage) * factor;

  const auto [early_rate, early_fee, tardy_rate, tardy_fee] = weights(job, position);
  Step made{.lead = last,
            .early_rate = early_rate,
            .early_fee = early_fee,
            .tardy_rate = tardy_rate,
            .tardy_fee = tardy_fee,
            .fixed = own.in_house_cost + instance.machine_rate * whole +
                     instance.weights.resource * own.resource_cost * used};
  const Window due = own.due ? Window{*own.due - own.due_width, *own.due} : choices.window;
  if (!own.due) made.fixed += window_charge(due);
  const double shift = (!own.due && instance.window == WindowKind::slack ? whole : 0) -
                       instance.delivery_rate * work;
  if (early_rate > 0 || early_fee > 0) made.open = due.start + shift;
  if (tardy_rate > 0 || tardy_fee > 0) made.close = due.end + shift;
  return made;
}

std::vector<JobNumber> Book::outsourced(const std::vector<Order>& orders) const {
  std::vector<char> in_house(size());
  for (const Order& order : orders) {
    for (const JobNumber job : order) in_house[job] = 1;
  }
  std::vector<JobNumber> rest;
  for (JobNumber job = 0; job < size(); ++job) {
    if (in_house[job] == 0) rest.push_back(job);
  }
  return rest;
}

double Book::outsourcing_cost(const std::vector<Order>& orders) const {
  double sum = 0;
  for (const JobNumber job : outsourced(orders)) sum += charges[job];
  return sum;
}

}  // namespace duewin::books
