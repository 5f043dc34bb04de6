#include "support/linear_program.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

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
      table_.emplace_back(first, size_ + 1)[std::slice(1, size_, 1)] = rest;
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
      if (table_[i][size_] < table_[worst][size_]) worst = i;
    }
    if (table_[worst][size_] < 0) {
      pivot(worst, 0);
      descend(basic_.size() + 1);
      if (table_.back()[size_] > kTiny) return {};
      if (const auto row = std::ranges::find(basic_, 0); row != basic_.end()) {
        const Affine sizes = std::abs(table_[row - basic_.begin()]);
        pivot(row - basic_.begin(), std::max_element(&sizes[0], &sizes[size_]) - &sizes[0]);
      }
    }
    descend(basic_.size());
    Affine point(size_);
    for (std::size_t i = 0; i < basic_.size(); ++i) {
      if (basic_[i] > 0 && basic_[i] < size_) point[basic_[i] - 1] = table_[i][size_];
    }
    point[size_ - 1] = 1;
    return point;
  }

 private:
  void pivot(std::size_t row, std::size_t column) {
    Affine& own = table_[row];
    const double divisor = -own[column];
    own[column] = -1;
    own /= divisor;
    for (Affine& other : table_) {
      if (&other == &own) continue;
      const double factor = other[column];
      other[column] = 0;
      other += factor * own;
    }
    std::swap(basic_[row], free_[column]);
  }

  // By Bland's rule.
  void descend(std::size_t objective) {
    for (;;) {
      std::size_t column = size_;
      for (std::size_t j = 0; j < size_; ++j) {
        if (free_[j] > 0 && table_[objective][j] < -kTiny &&
            (column == size_ || free_[j] < free_[column]))
          column = j;
      }
      if (column == size_) return;
      std::optional<std::size_t> row;
      const auto room = [&](std::size_t i) {
        return std::pair(std::max(0.0, table_[i][size_]) / -table_[i][column], basic_[i]);
      };
      for (std::size_t i = 0; i < basic_.size(); ++i) {
        if (table_[i][column] < -kTiny && (!row || room(i) < room(*row))) row = i;
      }
      if (!row) return;
      pivot(*row, column);
    }
  }

  std::size_t size_;
  std::vector<std::size_t> basic_, free_;
  std::vector<Affine> table_;
};

}  // namespace

std::optional<Affine> minimise(const Affine& objective, const std::vector<Affine>& rows) {
  return Dictionary(objective, rows).solve();
}

}  // namespace duewin::testing
