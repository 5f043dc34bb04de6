#include "kernels/assignment/auction.hpp"

#include <algorithm>
#include <numeric>

#include "kernels/assignment/row_scans.hpp"
#include "kernels/tuning.hpp"

namespace duewin::kernels {

// The median reduced cost of a sample, which a few huge entries do not move.
double Auction::spread(const double* matrix, std::size_t rows, std::size_t columns,
                       const double* prices) {
  sample_.clear();
  for (std::size_t row = 0; row < rows; row += rows / 16 + 1) {
    const double* costs = matrix + row * columns;
    const double least = least_reduced(costs, prices, columns);
    for (std::size_t j = 0; j < columns; j += columns / 64 + 1) {
      const double reduced = costs[j] - prices[j] - least;
      if (reduced > 0 && reduced < kInf) sample_.push_back(reduced);
    }
  }
  if (sample_.empty()) return 1;
  const auto middle = sample_.begin() + static_cast<std::ptrdiff_t>(sample_.size() / 2);
  std::nth_element(sample_.begin(), middle, sample_.end());
  return std::max(*middle, 1e-300);
}

bool Auction::phase(std::size_t rows, std::size_t columns, float step, const Poll& poll) {
  const std::size_t stride = padded(columns);
  const float cheapest = *std::min_element(charges_.begin(), charges_.end());
  for (float& charge : charges_) charge -= cheapest;
  column_.assign(columns, kNone);
  owner_.assign(columns, kNone);
  waiting_.resize(columns);
  std::iota(waiting_.begin(), waiting_.end(), 0);
  while (!waiting_.empty()) {
    if (bids_left_ == 0) return false;
    if (--bids_left_ % 1024 == 0 && poll) poll();
    const std::size_t row = waiting_.back();
    waiting_.pop_back();
    // The bidders beyond the last row share one row of costs, and take the columns left over.
    const Bid bid = best_bid(&costs_[std::min(row, rows) * stride], charges_.data(), stride);
    charges_[bid.column] +=
        std::min(bid.margin, static_cast<float>(tuning::kAuctionCeiling)) + step;
    if (owner_[bid.column] != kNone) {
      column_[owner_[bid.column]] = kNone;
      waiting_.push_back(owner_[bid.column]);
    }
    owner_[bid.column] = row;
    column_[row] = bid.column;
  }
  return true;
}

void Auction::run(const double* matrix, std::size_t rows, std::size_t columns, double* prices,
                  const Poll& poll) {
  const double unit = spread(matrix, rows, columns, prices);
  const std::size_t stride = padded(columns);
  costs_.resize((rows + 1) * stride);
  for (std::size_t row = 0; row < rows; ++row) {
    narrow_row(matrix + row * columns, prices, columns, 1 / unit, tuning::kAuctionCeiling,
               &costs_[row * stride]);
  }
  sample_.assign(columns, 0.0);
  narrow_row(sample_.data(), prices, columns, 1 / unit, tuning::kAuctionCeiling,
             &costs_[rows * stride]);
  charges_.assign(stride, std::numeric_limits<float>::infinity());
  std::fill_n(charges_.begin(), columns, 0.0F);

  bids_left_ = tuning::kBidsPerRow * columns;
  for (double step = tuning::kFirstStep; step > tuning::kLastStep / static_cast<double>(columns);
       step /= tuning::kShrink) {
    if (!phase(rows, columns, static_cast<float>(step), poll)) break;
  }
  for (std::size_t j = 0; j < columns; ++j) prices[j] -= unit * charges_[j];
}

}  // namespace duewin::kernels
