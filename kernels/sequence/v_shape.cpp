#include "kernels/sequence/v_shape.hpp"

#include <algorithm>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/sequence/v_shape.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace duewin::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// From one row of F to the next, in place. It may touch kPad entries more.
void next_row(double* costs, const double* before, const double* after, std::size_t size,
              double rate, double time) {
  const hn::ScalableTag<double> d;
  for (std::size_t i = 0; i < size; i += hn::Lanes(d)) {
    // 1 + rate is never formed, since its rounding would grow with every row.
    const auto rest = hn::LoadU(d, costs + i + 1);
    const auto first = hn::MulAdd(hn::Set(d, rate), hn::LoadU(d, before + i) + rest, rest);
    const auto last =
        hn::MulAdd(hn::Set(d, time), hn::LoadU(d, after + i), hn::LoadU(d, costs + i));
    hn::StoreU(hn::Min(first, last), d, costs + i);
  }
}

}  // namespace duewin::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace duewin::kernels {

HWY_EXPORT(next_row);

/// F for one list of weights.
class VShape::Table {
 public:
  /// F(size, i) for i from `first` on, and infinite where there is no such block.
  struct Row {
    std::size_t size;
    std::size_t first;
    std::vector<double> costs;

    double at(std::size_t i) const {
      return i >= first && i - first < costs.size() ? costs[i - first] : kInf;
    }
  };

  Table(const VShape& shape, std::span<const double> weights)
      : shape_(shape), weights_(weights.begin(), weights.end()) {
    weights_.resize(weights.size() + kPad);
    const auto highest = std::ranges::max_element(weights);
    peak_ = highest - weights.begin();
    const std::size_t size =
        std::find_if(highest, weights.end(), [&](double w) { return w < *highest; }) - highest;
    // On equal weights the order does not matter.
    top_ = {size, peak_, {*highest * shape.busy_[size]}};
  }

  const Row& top() const { return top_; }

  /// The row of `size`, as far as the block of `whole` rates at the place `start` depends on it.
  Row advance(const Row& from, std::size_t size, std::size_t start, std::size_t whole) const {
    const std::size_t top_end = peak_ + top_.size;
    const auto lowest = [&](std::size_t m) { return std::max(start + m, top_end) - m; };
    const auto highest = [&](std::size_t m) { return std::min(peak_, start + whole - m); };
    const std::size_t first = lowest(size);
    std::vector<double> costs(highest(from.size) + 2 - first + kPad, kInf);
    for (std::size_t i = lowest(from.size); i <= highest(from.size); ++i)
      costs[i - first] = from.at(i);
    std::size_t unpolled = 0;
    for (std::size_t m = from.size + 1; m <= size; ++m) {
      const std::size_t i = lowest(m);
      const std::size_t count = highest(m) + 1 - i;
      const double rate = shape_.rates_[m - 1];
      HWY_DYNAMIC_DISPATCH(next_row)
      (&costs[i - first], &weights_[i], &weights_[i + m - 1], count, rate,
       rate * (1 + shape_.busy_[m - 1]));
      costs[i - first + count] = kInf;
      if ((unpolled += count) < 4'000'000 || !shape_.poll_) continue;
      unpolled = 0;
      shape_.poll_();
    }
    costs.resize(highest(size) + 1 - first);
    return {size, first, std::move(costs)};
  }

  /// Places the rates from `from.size` to `size - 1` of the block of `size` rates at `start`, and
  /// returns the start of the rest. No row is kept: the middle one is computed again for each half.
  std::size_t trace(const Row& from, std::size_t size, std::size_t start,
                    std::vector<std::size_t>& order) const {
    if (size == from.size) return start;
    if (size > from.size + 1) {
      const std::size_t middle = (from.size + size) / 2;
      start = trace(advance(from, middle, start, size), size, start, order);
      return trace(from, middle, start, order);
    }
    const double rate = shape_.rates_[from.size];
    const double rest = from.at(start + 1);
    const bool goes_first =
        rest + rate * (weights_[start] + rest) <
        from.at(start) + rate * (1 + shape_.busy_[from.size]) * weights_[start + from.size];
    order[goes_first ? start : start + from.size] = from.size;
    return goes_first ? start + 1 : start;
  }

 private:
  const VShape& shape_;
  std::vector<double> weights_;
  std::size_t peak_;  ///< the first place of the highest weight
  Row top_;           ///< the block on the highest weights
};

VShape::VShape(std::vector<double> rates, Poll poll)
    : rates_(std::move(rates)), busy_(rates_.size() + 1), poll_(std::move(poll)) {
  for (std::size_t m = 0; m < rates_.size(); ++m)
    busy_[m + 1] = busy_[m] + rates_[m] * (1 + busy_[m]);
}

double VShape::least_cost(std::span<const double> weights) const {
  if (weights.empty()) return 0;
  const Table table(*this, weights);
  return table.advance(table.top(), weights.size(), 0, weights.size()).at(0);
}

std::vector<std::size_t> VShape::best_order(std::span<const double> weights) const {
  std::vector<std::size_t> order(weights.size());
  if (weights.empty()) return order;
  const Table table(*this, weights);
  const std::size_t start = table.trace(table.top(), weights.size(), 0, order);
  for (std::size_t i = 0; i < table.top().size; ++i) order[start + i] = i;
  return order;
}

}  // namespace duewin::kernels
#endif
