#include "cell/job_order.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace duewin {
namespace {

using kernels::kInf;

constexpr std::uint32_t kMoved = ~std::uint32_t{0};

bool unmoved(std::uint32_t job) {
  return job != kMoved;
}

template <class T>
auto at(std::vector<T>& values, std::size_t index) {
  return values.begin() + static_cast<std::ptrdiff_t>(index);
}

}  // namespace

void JobOrder::reset(const Problem& problem, std::size_t count) {
  problem_ = &problem;
  count_ = count;
  active_ = problem.jobs.size();
  order_.resize(active_);
  std::iota(order_.begin(), order_.end(), 0);
  price_.resize(kernels::padded(active_));
  slot_.assign(active_, 0);
  slots_ = 1;
}

void JobOrder::guess(const kernels::Slots& positions, bool to_be_sampled) {
  kernels::theta_row(problem_->jobs, positions, count_ / 2, 0, active_, price_.data());
  keys_.resize(active_);
  for (std::uint32_t j = 0; j < active_; ++j) keys_[j] = {price_[j] - problem_->outside[j], j};
  std::nth_element(keys_.begin(), at(keys_, count_), keys_.end());
  for (std::size_t i = 0; i < count_; ++i) keys_[i].first = price_[keys_[i].second];
  std::sort(keys_.begin(), at(keys_, count_));
  if (to_be_sampled) {
    // The far end of the order hardly matters to a sample, and may be most of it.
    const auto near = at(keys_, std::min(active_, 3 * count_));
    std::nth_element(at(keys_, count_), near, keys_.end());
    std::sort(at(keys_, count_), near);
  }
  for (std::size_t i = 0; i < active_; ++i) order_[i] = keys_[i].second;
}

void JobOrder::sample(std::size_t rows, std::vector<std::uint32_t>& jobs) const {
  if (rows == count_) {
    jobs = order_;
    return;
  }
  jobs.clear();
  for (std::size_t i = 0; count_ * (2 * i + 1) / (2 * rows) < active_; ++i) {
    jobs.push_back(order_[count_ * (2 * i + 1) / (2 * rows)]);
  }
}

// Stable, so that jobs of one slot keep the order that an earlier level gave them.
void JobOrder::sort_by_slot(std::span<std::uint32_t> jobs) const {
  std::vector<std::uint32_t> next(slots_ + 1);
  for (const std::uint32_t job : jobs) ++next[slot_[job] + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (const std::uint32_t job : std::vector(jobs.begin(), jobs.end()))
    jobs[next[slot_[job]]++] = job;
}

// Gives every active job the price and the slot that the duals imply.
void JobOrder::spread(const kernels::Slots& slots, const kernels::Assignment& assignment) {
  const std::size_t rows = slots.size;
  // A job's hint is the slot of the sampled job that stood for it, or else its own old slot.
  std::vector<std::size_t> row_of(assignment.price.size(), kernels::kNone);
  for (std::size_t row = 0; row < rows; ++row) row_of[assignment.column[row]] = row;
  for (std::size_t i = 0; i < active_; ++i) {
    const std::size_t row = row_of[std::min((2 * i + 1) * rows / (2 * count_), row_of.size() - 1)];
    std::uint32_t& slot = slot_[order_[i]];
    slot = row < rows ? row : (2 * slot + 1) * rows / (2 * slots_);
  }
  slots_ = rows;
  others_.assign(order_.begin(), at(order_, active_));
  sort_by_slot(others_);
  table_.gather(problem_->jobs, others_);
  values_.resize(kernels::padded(active_));
  std::vector<std::uint32_t> best(kernels::padded(active_));
  for (std::size_t i = 0; i < active_; ++i) best[i] = slot_[others_[i]];

  tree_.build(table_, slots, assignment.dual.data());
  constexpr std::size_t kPiece = 4 * kernels::kPad;
  const auto work = static_cast<double>(2 * active_ * std::min<std::size_t>(rows, 200));
  problem_->runtime.for_each((active_ + kPiece - 1) / kPiece, work, [&](std::size_t i) {
    tree_.find_best(table_, i * kPiece, std::min(active_, (i + 1) * kPiece), values_.data(),
                    best.data());
  });
  for (std::size_t i = 0; i < active_; ++i) {
    price_[others_[i]] = values_[i];
    slot_[others_[i]] = best[i];
  }
}

void JobOrder::choose_in_house(std::size_t runners_up) {
  keys_.resize(active_);
  for (std::uint32_t i = 0; i < active_; ++i)
    keys_[i] = {price_[order_[i]] - problem_->outside[order_[i]], i};
  const std::size_t kept = std::min(active_, count_ + runners_up);
  std::nth_element(keys_.begin(), at(keys_, kept), keys_.end());
  std::nth_element(keys_.begin(), at(keys_, count_), at(keys_, kept));
  std::sort(at(keys_, count_), at(keys_, kept));
  others_.assign(order_.begin(), at(order_, active_));
  for (std::size_t i = count_; i < active_; ++i)
    order_[i] = std::exchange(others_[keys_[i].second], kMoved);
  std::copy_if(others_.begin(), others_.end(), order_.begin(), unmoved);
  for (std::size_t i = kept; i < active_; ++i) price_[order_[i]] = kInf;
  active_ = kept;
}

void JobOrder::refine(const kernels::Slots& slots, const kernels::Assignment& assignment) {
  spread(slots, assignment);
  if (active_ > count_) choose_in_house(std::max(count_ / 8, 16 * count_ / slots.size));
  sort_by_slot(std::span(order_).first(count_));
}

void JobOrder::adopt(const kernels::Assignment& assignment) {
  others_ = order_;
  active_ = order_.size();
  for (std::size_t i = 0; i < active_; ++i) price_[others_[i]] = assignment.price[i];
  for (std::size_t row = 0; row < count_; ++row)
    order_[row] = std::exchange(others_[assignment.column[row]], kMoved);
  std::copy_if(others_.begin(), others_.end(), at(order_, count_), unmoved);
}

double JobOrder::price_sum() const {
  double sum = 0;
  for (std::size_t i = 0; i < order_.size(); ++i)
    sum += (i < count_ ? price_ : problem_->outside)[order_[i]];
  return sum;
}

// The duals leave one shift of all prices free. At the break-even point they also bound the
// neighbouring counts well; but a huge charge must not make the prices huge.
std::vector<double> JobOrder::bounding_prices(double cost) const {
  std::vector<double> prices = problem_->outside;
  const auto margin = [&](std::size_t i) { return prices[order_[i]] - price_[order_[i]]; };
  double shift = -kInf;
  for (std::size_t i = count_; i < active_; ++i) shift = std::max(shift, margin(i));
  if (active_ == count_) {
    double least = kInf;
    double highest = -kInf;
    for (std::size_t i = 0; i < count_; ++i) {
      least = std::min(least, margin(i));
      highest = std::max(highest, price_[order_[i]]);
    }
    shift = least + highest > cost ? -highest : least;
  }
  for (const std::uint32_t job : std::span(order_).first(count_))
    prices[job] = std::min(prices[job], price_[job] + shift);
  return prices;
}

}  // namespace duewin
