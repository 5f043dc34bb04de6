#include "books/timing/stepper.hpp"

#include <utility>

namespace duewin::books {

Stepper::Stepper(const Book& book, Choices choices)
    : book(book), choices_(std::move(choices)), pins_(book.size()) {
  const bool steady = !book.by_position && !book.by_work;
  if (steady) steps_.resize(book.size());
  step_work_ = (steady                                           ? 2
                : book.instance.processing == Processing::convex ? 70
                                                                 : 30) +
               (book.has_changeovers ? 1 : 0) + static_cast<double>(book.stages - 1);
  set_window(choices_.window);
}

void Stepper::set_window(const Window& window) {
  choices_.window = window;
  for (JobNumber job = 0; job < steps_.size(); ++job) steps_[job] = book.step(job, 1, 0, choices_);
  unpin();
  work += 15 * static_cast<double>(steps_.size());
}

void Stepper::set_resource(JobNumber job, double resource) {
  choices_.resources[job] = resource;
  if (!steps_.empty()) steps_[job] = book.step(job, 1, 0, choices_);
  work += 50;
}

std::vector<Step> Stepper::steps(const Order& order, std::size_t machine) const {
  std::vector<Step> all;
  all.reserve(order.size());
  Trail trail = start(machine);
  for (const JobNumber job : order) all.push_back(next(job, trail));
  return all;
}

kernels::Timing Stepper::counted(kernels::Timing timing, std::size_t steps) {
  work +=
      300 + (step_work_ + 20) * static_cast<double>(steps) + 2 * static_cast<double>(timing.pieces);
  return timing;
}

double Stepper::cost(const Order& order, std::size_t machine) {
  const double cost = counted(kernels::least_cost(steps(order, machine)), order.size()).cost;
  return std::max(0.0, cost - book.refund(order, choices_));
}

double Stepper::cost(const std::vector<Order>& orders) {
  double sum = book.outsourcing_cost(orders);
  for (std::size_t i = 0; i < orders.size(); ++i) sum += cost(orders[i], i);
  return sum;
}

kernels::Timing Stepper::timing(const Order& order, std::size_t machine) {
  return counted(kernels::best_ends(steps(order, machine)), 2 * order.size());
}

}  // namespace duewin::books
