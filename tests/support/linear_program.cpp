#include "support/linear_program.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "support/wide.hpp"

namespace duewin::testing {
namespace {

constexpr double kTiny = 1e-12;

/// Each row gives a basic variable, or an objective, in terms of the others and a constant.
class Dictionary {
 public:
  // One more variable, the first, relaxes all rows. Phase one brings it to 0.
  Dictionary(const Affine& objective, const std::vector<Affine>& rows)
      : size_(objective.size()), basic_(rows.size()), free_(size_) {
    const auto add = [&](double first, const Affine& rest) {
      std::vector<Wide>& row = table_.emplace_back(1, Wide{first});
      for (const double value : rest) row.push_back({value});
    };
    for (const Affine& row : rows) add(1, -row / std::max(1e-30, Affine(std::abs(row)).max()));
    add(0, objective / std::max(1e-30, Affine(std::abs(objective)).max()));
    add(1, Affine(size_));
    std::iota(free_.begin(), free_.end(), 0);
    std::iota(basic_.begin(), basic_.end(), size_);
  }

  std::optional<Affine> solve() {
    std::size_t worst = 0;
    for (std::size_t i = 0; i < basic_.size(); ++i) {
      if (at(i, size_) < at(worst, size_)) worst = i;
    }
    if (at(worst, size_) < 0) {
      pivot(worst, 0);
      descend(basic_.size() + 1);
      if (table_.back()[size_].high > kTiny) return {};
      if (const auto row = std::ranges::find(basic_, 0); row != basic_.end()) {
        const std::size_t i = row - basic_.begin();
        const auto size = [](Wide value) { return std::abs(value.high); };
        const auto first = table_[i].begin();
        pivot(i, std::ranges::max_element(first, table_[i].end() - 1, {}, size) - first);
      }
    }
    descend(basic_.size());
    Affine point(size_);
    for (std::size_t i = 0; i < basic_.size(); ++i) {
      if (basic_[i] > 0 && basic_[i] < size_) point[basic_[i] - 1] = at(i, size_);
    }
    point[size_ - 1] = 1;
    return point;
  }

 private:
  double at(std::size_t row, std::size_t column) const { return table_[row][column].high; }

  void pivot(std::size_t row, std::size_t column) {
    std::vector<Wide>& own = table_[row];
    const Wide scale = Wide{-1} * inverse(std::exchange(own[column], {-1}));
    for (Wide& value : own) value = value * scale;
    for (std::vector<Wide>& other : table_) {
      if (&other == &own || other[column].high == 0) continue;
      const Wide factor = std::exchange(other[column], {});
      for (std::size_t j = 0; j <= size_; ++j) other[j] = other[j] + factor * own[j];
    }
    std::swap(basic_[row], free_[column]);
  }

  // By Bland's rule.
  void descend(std::size_t objective) {
    for (;;) {
      std::size_t column = size_;
      for (std::size_t j = 0; j < size_; ++j) {
        if (free_[j] > 0 && at(objective, j) < -kTiny &&
            (column == size_ || free_[j] < free_[column]))
          column = j;
      }
      if (column == size_) return;
      std::optional<std::size_t> row;
      const auto room = [&](std::size_t i) {
        return std::pair(std::max(0.0, at(i, size_)) / -at(i, column), basic_[i]);
      };
      for (std::size_t i = 0; i < basic_.size(); ++i) {
        if (at(i, column) < -kTiny && (!row || room(i) < room(*row))) row = i;
      }
      if (!row) return;
      pivot(*row, column);
    }
  }

  std::size_t size_;
  std::vector<std::size_t> basic_, free_;
  std::vector<std::vector<Wide>> table_;
};

}  // namespace

std::optional<Affine> minimise(const Affine& objective, const std::vector<Affine>& rows) {
  return Dictionary(objective, rows).solve();
}

}  // namespace duewin::testing
