#include "books/timing/window.hpp"

#include <algorithm>

namespace duewin::books {
namespace {

/// The time of a job that is compared with the shared window.
struct Mark {
  double time;
  JobWeights weights;
};

struct Marks {
  std::vector<Mark> all{{0, {}}};  ///< with one at time 0 that costs nothing
  double room = kInf;              ///< by which all jobs could start sooner
};

Marks marks_of(Stepper& stepper, const std::vector<Order>& orders, bool with_waits) {
  const Book& book = stepper.book;
  const Instance& instance = book.instance;
  Marks marks;
  for (std::size_t machine = 0; machine < orders.size(); ++machine) {
    const Order& order = orders[machine];
    const std::vector<double> ends =
        with_waits ? stepper.timing(order, machine).ends : std::vector<double>(order.size());
    Trail trail = stepper.start(machine);
    double end = 0;
    for (const JobNumber job : order) {
      const double work = trail.work;
      const Step step = stepper.next(job, trail);
      end = std::max({end + step.lead, step.earliest, ends[trail.count - 1]});
      marks.room = std::min(marks.room, end - step.earliest);
      if (!book.shares_window(job)) continue;
      double mark = end + instance.delivery_rate * work;
      if (instance.window == WindowKind::slack) {
        mark -= trail.work - work;
        for (std::size_t stage = 0; stage + 1 < book.stages; ++stage)
          mark -=
              book.time(job, stage) * learning_factor(instance, instance.jobs[job], trail.count);
      }
      marks.all.push_back({std::max(0.0, mark), book.weights(job, trail.count)});
    }
    stepper.work += (60 + stepper.step_work()) * static_cast<double>(order.size());
  }
  std::ranges::stable_sort(marks.all, {}, &Mark::time);
  return marks;
}

// Some best window has both edges at marks. Of several equal marks, the first stands for them as a
// start and the last as an end, since only those spare all their fees.
Window cheapest_window(const Book& book, const std::vector<Mark>& marks) {
  std::vector<double> tardy(marks.size());
  double rate = 0;
  for (std::size_t i = marks.size() - 1; i > 0; --i) {
    rate += marks[i].weights.tardy_rate;
    tardy[i - 1] =
        tardy[i] + marks[i].weights.tardy_fee + rate * (marks[i].time - marks[i - 1].time);
  }
  const auto count = static_cast<double>(marks.size() - 1);
  const double per_start = count * book.window_charge({1, 1});
  const double per_size = count * book.window_charge({0, 1});
  Window best;
  double least = kInf;
  double early = 0;
  double start = 0;
  double until_here = 0;  // the cost of the best start so far, and of the window from there on
  rate = 0;
  for (std::size_t i = 0; i < marks.size(); ++i) {
    const double time = marks[i].time;
    const double gap = i > 0 ? time - marks[i - 1].time : 0;
    early += rate * gap;
    until_here += per_size * gap;
    if (early + per_start * time < until_here ||
        (book.instance.due_date && time > kernels::just_after(start)))
      std::tie(start, until_here) = std::pair(time, early + per_start * time);
    if (until_here + tardy[i] < least) {
      least = until_here + tardy[i];
      best = {book.instance.due_date ? time : start, time};
    }
    early += marks[i].weights.early_fee;
    rate += marks[i].weights.early_rate;
  }
  return best;
}

}  // namespace

Window window_without_waits(Stepper& stepper, const std::vector<Order>& orders) {
  return cheapest_window(stepper.book, marks_of(stepper, orders, false).all);
}

double improve_window(Stepper& stepper, const std::vector<Order>& orders, double cost) {
  Window best = stepper.choices().window;
  std::vector<Window> trials{window_without_waits(stepper, orders)};
  if (stepper.book.has_earliness) {
    const Marks marks = marks_of(stepper, orders, true);
    for (const Window window : {cheapest_window(stepper.book, marks.all), best}) {
      const double room = std::min(marks.room, window.start);
      trials.push_back({window.start - room, window.end - room});
    }
  }
  for (const Window& window : trials) {
    if (window == best) continue;
    stepper.set_window(window);
    const double found = stepper.cost(orders);
    if (found < cost * (window.start < best.start ? 1 + kSumRounding : 1 - kSumRounding) ||
        (found == cost && window.start < best.start))
      std::tie(best, cost) = std::pair(window, found);
  }
  stepper.set_window(best);
  return cost;
}

}  // namespace duewin::books
