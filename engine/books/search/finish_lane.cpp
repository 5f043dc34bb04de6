#include "books/search/finish_lane.hpp"

#include <algorithm>
#include <cassert>

namespace duewin::books {
namespace {

double fixed_cost(const Book& book, JobNumber job) {
  return book.step(job, 1, 0, {}).fixed;
}

}  // namespace

std::optional<double> finish_rate(const Book& book) {
  const Instance& instance = book.instance;
  if (book.stages == 1 || !book.has_free_window || book.has_earliness || book.by_position ||
      book.by_work || book.has_changeovers || instance.window == WindowKind::slack ||
      book.has_frozen_jobs || std::ranges::max(book.park[0].available) > 0)
    return {};
  const double rate =
      std::min(book.window_charge({1, 1}), instance.due_date ? kInf : book.window_charge({0, 1}));
  for (JobNumber job = 0; job < book.size(); ++job) {
    if (!book.shares_window(job) || book.releases[job] > 0 ||
        book.weights(job, 1).tardy_rate < rate * static_cast<double>(book.most_count))
      return {};
  }
  return rate;
}

// Each stage does the work of the jobs that must stay, after one has reached it and before one has
// left the shop.
double finish_bound(const Book& book) {
  std::vector<double> busy(book.stages);
  std::vector<double> before(book.stages, kInf);
  std::vector<double> after(book.stages, kInf);
  double rest = 0;
  double finish = 0;
  for (JobNumber job = 0; job < book.size(); ++job) {
    rest += std::min(book.charges[job], fixed_cost(book, job));
    if (book.charges[job] < kInf) continue;
    double whole = 0;
    for (std::size_t stage = 0; stage < book.stages; ++stage) {
      before[stage] = std::min(before[stage], whole);
      whole += book.time(job, stage);
      busy[stage] += book.time(job, stage);
    }
    finish = std::max(finish, whole);
    whole = 0;
    for (std::size_t stage = book.stages; stage-- > 0; whole += book.time(job, stage))
      after[stage] = std::min(after[stage], whole);
  }
  for (std::size_t stage = 0; stage < book.stages && finish > 0; ++stage)
    finish = std::max(finish, before[stage] + busy[stage] + after[stage]);
  return rest + finish_rate(book).value_or(0) * static_cast<double>(book.least_count) * finish;
}

FinishLane::FinishLane(Stepper& stepper, std::size_t /*machine*/)
    : stepper_(stepper),
      book_(stepper.book),
      rate_(finish_rate(book_).value_or(0)),
      heads_((book_.size() + 1) * (book_.stages + 1)),
      tails_(heads_),
      scratch_(book_.stages + 1) {
  for (JobNumber job = 0; job < book_.size(); ++job) fixed_.push_back(fixed_cost(book_, job));
}

void FinishLane::reset(const Order& order) {
  replace(0, size(), Order(order));
}

void FinishLane::replace(std::size_t first, std::size_t last, Jobs jobs) {
  last_head_ = std::min(last_head_, first);
  last_tail_ = std::min(last_tail_, size() - last);
  const auto at = order_.begin() + static_cast<std::ptrdiff_t>(first);
  order_.insert(order_.erase(at, at + static_cast<std::ptrdiff_t>(last - first)), jobs.begin(),
                jobs.end());
  stepper_.work += 25;
}

void FinishLane::pass(JobNumber job, const double* before, double* after) const {
  const std::size_t stages = book_.stages;
  double ready = 0;
  for (std::size_t stage = 0; stage < stages; ++stage)
    after[stage] = ready = std::max(ready, before[stage]) + book_.time(job, stage);
  after[stages] = before[stages] + fixed_[job];
}

double FinishLane::price(std::size_t first, Jobs jobs, [[maybe_unused]] FinishLane& rest,
                         std::size_t last, double /*limit*/) {
  assert(&rest == this);
  const std::size_t stages = book_.stages;
  const std::size_t stride = stages + 1;
  std::size_t passes = jobs.size() + 1;
  for (; last_head_ < first; ++last_head_, ++passes)
    pass(order_[last_head_], &heads_[last_head_ * stride], &heads_[(last_head_ + 1) * stride]);
  for (; last_tail_ < size() - last; ++last_tail_, ++passes) {
    const JobNumber job = order_[size() - last_tail_ - 1];
    const double* after = &tails_[last_tail_ * stride];
    double* before = &tails_[(last_tail_ + 1) * stride];
    double needed = 0;
    for (std::size_t stage = stages; stage-- > 0;)
      before[stage] = needed = std::max(needed, after[stage]) + book_.time(job, stage);
    before[stages] = after[stages] + fixed_[job];
  }
  stepper_.work += static_cast<double>(passes) * (2 + 0.6 * static_cast<double>(stages));

  const double* head = &heads_[first * stride];
  for (const JobNumber job : jobs) {
    pass(job, head, scratch_.data());
    head = scratch_.data();
  }
  const double* tail = &tails_[(size() - last) * stride];
  double finish = 0;
#pragma omp simd reduction(max : finish)
  for (std::size_t stage = 0; stage < stages; ++stage)
    finish = std::max(finish, head[stage] + tail[stage]);
  const auto count = static_cast<double>(size() - (last - first) + jobs.size());
  return head[stages] + tail[stages] + rate_ * count * finish;
}

}  // namespace duewin::books
