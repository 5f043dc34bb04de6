#include "books/timing/best_choices.hpp"

#include <cmath>

#include "books/timing/simplex.hpp"
#include "runtime/outcome.hpp"

namespace duewin::books {
namespace {

/// Each round of tangents quarters the error of a spend that matters, and halves that of one that
/// tends to 0.
constexpr std::size_t kMostTangentRounds = 100;

double value_at(const Affine& term, const Affine& point) {
  return (term * point).sum();
}

class TimingProgram {
 public:
  TimingProgram(const Book& book, const std::vector<Order>& orders, const Choices& given,
                Freedom freedom)
      : book_(book), instance_(book.instance), given_(given), freedom_(freedom) {
    for (const Order& order : orders) {
      for (const JobNumber job : order) size_ += is_chosen(job) ? 5 : 3;
    }
    cost_.resize(size_);
    start_ = freedom.window ? variable(0) : constant(given.window.start);
    const bool has_width = freedom.window && !instance_.due_date;
    end_ = freedom.window ? start_ + (has_width ? variable(0) : constant(0))
                          : constant(given.window.end);
    for (std::size_t i = 0; i < orders.size(); ++i) add_machine(orders[i], i);
  }

  Simplex relaxation() const {
    Simplex simplex(cost_);
    for (const Affine& row : rows_) simplex.require(row, tolerance(row));
    for (const Spend& spend : spends_) add_tangent(simplex, spend, spend.first_time);
    return simplex;
  }

  struct Fee {
    double amount;
    Affine slack;  ///< negative if the fee is due
    double tolerance;
  };
  const std::vector<Fee>& fees() const { return fees_; }

  /// Says whether some spend was too low by more than `error`.
  bool add_tangents(Simplex& simplex, const Affine& point, double error) const {
    bool added = false;
    for (const Spend& spend : spends_) {
      if (instance_.processing != Processing::convex) break;
      const double time = value_at(spend.time, point);
      const double stated = value_at(spend.extra, point) + spend.price * spend.range.low;
      if (spend.price * resource_for(spend, time) <= stated + error) continue;
      // With no limit on resource, a time near 0 has a tangent too steep to be of use.
      const double affordable = time_for(spend, 4 * stated / spend.price);
      add_tangent(simplex, spend, stated > 0 ? std::max(time, affordable) : time);
      added = true;
    }
    return added;
  }

  Choices choices_at(const Affine& point) const {
    Choices choices = given_;
    choices.window = {value_at(start_, point), value_at(end_, point)};
    for (const Spend& spend : spends_)
      choices.resources[spend.job] =
          book_.searchable(spend.job, resource_for(spend, value_at(spend.time, point)));
    return choices;
  }

 private:
  /// A job whose resource is to be chosen.
  struct Spend {
    JobNumber job;
    double base, price;
    ResourceRange range;
    Affine time;   ///< its own
    Affine extra;  ///< what it spends beyond the least
    double first_time;
  };

  bool is_chosen(JobNumber job) const { return freedom_.resources && book_.is_flexible(job); }

  Affine constant(double value) const {
    Affine term(size_);
    term[size_ - 1] = value;
    return term;
  }

  Affine variable(double cost) {
    Affine term(size_);
    term[used_] = 1;
    cost_[used_++] = cost;
    return term;
  }

  double tolerance(const Affine& row) const {
    return kSumRounding * std::max(std::abs(row[size_ - 1]), scale_);
  }

  double time_for(const Spend& spend, double resource) const {
    return processing_time(instance_, instance_.jobs[spend.job], spend.base, resource);
  }

  double resource_for(const Spend& spend, double time) const {
    const double wanted = instance_.processing == Processing::convex
                              ? spend.base * std::pow(time, -1 / instance_.convex_exponent)
                              : (spend.base - time) / instance_.jobs[spend.job].compression;
    return std::clamp(wanted, spend.range.low, std::min(spend.range.high, kNever));
  }

  void add_tangent(Simplex& simplex, const Spend& spend, double wanted_time) const {
    const double resource = resource_for(spend, wanted_time);
    const double time = time_for(spend, resource);
    const double slope = instance_.processing == Processing::convex
                             ? resource / time / instance_.convex_exponent
                             : 1 / instance_.jobs[spend.job].compression;
    simplex.require(spend.extra + spend.price * (slope * (spend.time - constant(time)) -
                                                 constant(resource - spend.range.low)),
                    kSumRounding * spend.price * resource);
  }

  // Nothing keeps a job from being longer than its least resource makes it, since that never pays.
  Affine own_time(JobNumber job, std::size_t position, bool ends_freely) {
    const Job& own = instance_.jobs[job];
    const double base =
        book_.time(job, book_.stages - 1) * learning_factor(instance_, own, position);
    const double price = instance_.weights.resource * own.resource_cost;
    const double resource = book_.resource(job, position, given_);
    const double time = processing_time(instance_, own, base, resource);
    if (!is_chosen(job) || ends_freely) {
      cost_ +=
          constant(price * (ends_freely ? resource_range(instance_, own, base).low : resource));
      return constant(time);
    }
    const ResourceRange range = resource_range(instance_, own, base);
    cost_ += constant(price * range.low);
    Affine chosen = constant(processing_time(instance_, own, base, range.high)) + variable(0);
    spends_.push_back({job, base, price, range, chosen, variable(1),
                       std::min(time, static_cast<double>(book_.size()) * book_.mean_time)});
    return chosen;
  }

  void add_machine(const Order& order, std::size_t machine) {
    const Stepper stepper(book_, given_);
    Trail trail = stepper.start(machine);
    Affine free = constant(0);
    Affine work = constant(0);
    for (const JobNumber job : order) {
      const Job& own = instance_.jobs[job];
      const double changeover = book_.changeover(trail.family, book_.families[job]);
      stepper.next(job, trail);
      const double ready =
          std::max(trail.available, book_.stages > 1 ? trail.frees.back() : own.release);
      const Affine begin = free + variable(0);
      if (ready > 0) rows_.emplace_back(begin - constant(ready));
      const Affine time =
          own_time(job, trail.count, job == order.back() && book_.ends_freely(order)) +
          instance_.deterioration * work;
      Affine whole = time;
      for (std::size_t stage = 0; stage + 1 < book_.stages; ++stage)
        whole += constant(book_.time(job, stage) * learning_factor(instance_, own, trail.count));
      free = begin + constant(changeover) + time;
      Affine mark = free + instance_.delivery_rate * work;
      if (!own.due && instance_.window == WindowKind::slack) mark -= whole;
      work += time;
      scale_ = std::max({scale_, ready, free[size_ - 1]});
      cost_ += instance_.machine_rate * whole + constant(own.in_house_cost);
      add_window(job, trail.count, mark);
    }
  }

  void add_window(JobNumber job, std::size_t position, const Affine& mark) {
    const Job& own = instance_.jobs[job];
    const Weights& weights = instance_.weights;
    if (!own.due && !freedom_.window) {
      cost_ += constant(book_.window_charge(given_.window));
    } else if (!own.due) {
      cost_ += weights.scheduling *
               (weights.window_start * start_ + weights.window_size * (end_ - start_));
    }
    const auto add_side = [&](const Affine& slack, double rate, double fee) {
      if (rate > 0) rows_.emplace_back(slack + variable(rate));
      if (fee > 0) fees_.push_back({fee, slack, tolerance(slack)});
    };
    const auto [early_rate, early_fee, tardy_rate, tardy_fee] = book_.weights(job, position);
    add_side(mark - (own.due ? constant(*own.due - own.due_width) : start_), early_rate, early_fee);
    add_side((own.due ? constant(*own.due) : end_) - mark, tardy_rate, tardy_fee);
  }

  const Book& book_;
  const Instance& instance_;
  const Choices& given_;
  Freedom freedom_;
  std::size_t size_ = 3;  ///< room for the variables, and the constant
  std::size_t used_ = 0;
  double scale_ = 0;  ///< of the times so far
  Affine cost_, start_, end_;
  std::vector<Affine> rows_;
  std::vector<Fee> fees_;
  std::vector<Spend> spends_;
};

class FeeSearch {
 public:
  FeeSearch(const Book& book, const std::vector<Order>& orders, const TimingProgram& program,
            double cutoff, Runtime& runtime, double& work, double most_work)
      : book_(book),
        orders_(orders),
        program_(program),
        cutoff_(cutoff),
        runtime_(runtime),
        work_(work),
        most_work_(most_work),
        settled_(program.fees().size()) {}

  ProvedChoices run() {
    Simplex simplex = program_.relaxation();
    work_ += 1500 + 6 * static_cast<double>(simplex.entries());
    best_.bound = search(simplex, 0, 0);
    return std::move(best_);
  }

 private:
  /// Returns a bound for the plans that keep the rows and pay the settled fees that make `paid`.
  double search(Simplex& simplex, double paid, double bound) {
    for (std::size_t round = 0; work_ < most_work_; ++round) {
      runtime_.poll();
      runtime_.count(Counter::linear_programs);
      const double closed = std::min(cutoff_, best_.cost * (1 - kTolerance));
      const Simplex::Answer answer = simplex.solve(closed - paid, work_);
      work_ += 300 + static_cast<double>(simplex.entries());
      bound = std::max(bound, paid + answer.bound);
      if (!answer.solved || bound >= closed) break;
      const Affine point = simplex.point();
      if (const std::size_t fee = dearest_open_fee(point); fee != kernels::kNone)
        return split(simplex, fee, paid, bound);
      const double error = kTolerance * bound / static_cast<double>(book_.size());
      if (round < kMostTangentRounds && program_.add_tangents(simplex, point, error)) continue;
      offer(program_.choices_at(point));
      break;
    }
    return bound;
  }

  std::size_t dearest_open_fee(const Affine& point) const {
    const std::vector<TimingProgram::Fee>& fees = program_.fees();
    std::size_t dearest = kernels::kNone;
    for (std::size_t i = 0; i < fees.size(); ++i) {
      if (settled_[i] == 0 &&
          (dearest == kernels::kNone || fees[i].amount > fees[dearest].amount) &&
          value_at(fees[i].slack, point) < -fees[i].tolerance)
        dearest = i;
    }
    return dearest;
  }

  // A job that pays is held outside its window, so that no plan is searched twice.
  double split(Simplex& simplex, std::size_t index, double paid, double bound) {
    const TimingProgram::Fee& fee = program_.fees()[index];
    settled_[index] = 1;
    Simplex paying = simplex;
    paying.require(-fee.slack, fee.tolerance);
    const double late = search(paying, paid + fee.amount, bound + fee.amount);
    simplex.require(fee.slack, fee.tolerance);
    const double on_time = search(simplex, paid, bound);
    settled_[index] = 0;
    return std::min(late, on_time);
  }

  void offer(Choices choices) {
    Stepper stepper(book_, std::move(choices));
    double cost = 0;
    for (std::size_t i = 0; i < orders_.size(); ++i) cost += stepper.cost(orders_[i], i);
    work_ += stepper.work;
    if (cost >= std::min(cutoff_, best_.cost)) return;
    best_.cost = cost;
    best_.choices = stepper.choices();
  }

  const Book& book_;
  const std::vector<Order>& orders_;
  const TimingProgram& program_;
  double cutoff_;
  Runtime& runtime_;
  double& work_;
  double most_work_;
  std::vector<char> settled_;  ///< by fee
  ProvedChoices best_;
};

}  // namespace

ProvedChoices best_choices(const Book& book, const std::vector<Order>& orders, const Choices& given,
                           Freedom freedom, double cutoff, Runtime& runtime, double& work,
                           double most_work) {
  const TimingProgram program(book, orders, given, freedom);
  return FeeSearch(book, orders, program, cutoff, runtime, work, most_work).run();
}

bool settle_choices(const Book& book, Draft& draft, Freedom freedom, double work,
                    Runtime& runtime) {
  std::size_t count = 0;
  for (const Order& order : draft.orders) count += order.size();
  if (count > tuning::kMostProgramJobs || 20 * std::pow(count, 3) > work) return false;
  const double bought = book.outsourcing_cost(draft.orders);
  double done = 0;
  const double cutoff = draft.cost * (1 - kTolerance) - bought;
  ProvedChoices found =
      best_choices(book, draft.orders, draft.choices, freedom, cutoff, runtime, done, work);
  if (found.cost < kInf)
    draft = {std::move(draft.orders), std::move(found.choices), found.cost + bought};
  return found.bound + bought >= draft.cost * (1 - kOptimalGap);
}

}  // namespace duewin::books
