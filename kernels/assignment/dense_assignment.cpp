#include "kernels/assignment/dense_assignment.hpp"

#include <numeric>

namespace duewin::kernels {

Nearest DenseAssignment::scan(const DenseProblem& problem, std::size_t row, double base,
                              bool first) {
  unpolled_ += problem.columns;
  if (unpolled_ > 500'000 && problem.poll) {
    unpolled_ = 0;
    problem.poll();
  }
  const Labels labels{open_price_.data(), taken_.data(), distance_.data(), via_.data(),
                      problem.columns};
  return relax_row(row == problem.rows ? problem.outside : problem.row(row), base, row, labels,
                   first);
}

// Fills the outside row, then gives each row its best column if that is still free.
bool DenseAssignment::start(const DenseProblem& problem, Assignment& out) {
  const std::size_t columns = problem.columns;
  out.column.assign(problem.rows, kNone);
  out.dual.resize(problem.rows);
  out.price.assign(columns, 0.0);
  if (problem.start_prices != nullptr)
    std::copy_n(problem.start_prices, columns, out.price.begin());
  owner_.assign(columns, kNone);
  taken_.assign(columns, 0.0);
  distance_.resize(columns);
  via_.resize(columns);
  settled_.reserve(columns);

  const std::size_t left_over = columns - problem.rows;
  out.outside_dual =
      pick_left_over(problem.outside, out.price.data(), columns, left_over, settled_);
  if (out.outside_dual == kInf) return false;
  for (std::size_t i = 0; i < left_over; ++i) {
    const std::size_t j = settled_[i].second;
    owner_[j] = problem.rows;
    taken_[j] = kInf;
    out.price[j] = problem.outside[j] - out.outside_dual;
  }
  open_price_ = out.price;

  for (std::size_t row = 0; row < problem.rows; ++row) {
    const auto [distance, j] = scan(problem, row, 0, true);
    if (distance == kInf) return false;
    out.dual[row] = distance;
    if (owner_[j] != kNone) continue;
    owner_[j] = row;
    taken_[j] = kInf;
    out.column[row] = j;
  }
  out.cost = std::accumulate(out.price.begin(), out.price.end(), 0.0) +
             std::accumulate(out.dual.begin(), out.dual.end(), 0.0) +
             (left_over > 0 ? static_cast<double>(left_over) * out.outside_dual : 0);
  return true;
}

bool DenseAssignment::augment(const DenseProblem& problem, std::size_t row, Assignment& out) {
  const std::size_t outside_row = problem.rows;
  const auto settle = [&](std::size_t j) {
    open_price_[j] = -kInf;
    distance_[j] = kInf;
  };
  settled_.clear();
  Nearest entry{0, kNone};  // where the search entered the outside row
  Nearest next = scan(problem, row, 0, true);
  for (; next.distance < kInf && owner_[next.column] != kNone;) {
    const std::size_t owner = owner_[next.column];
    if (owner == outside_row) {
      // All its columns are equally far, and lead to the same row.
      entry = next;
      for (std::size_t j = 0; j < problem.columns; ++j) {
        if (owner_[j] == outside_row) settle(j);
      }
      next = scan(problem, owner, next.distance - out.outside_dual, false);
    } else {
      settled_.emplace_back(next.distance, next.column);
      settle(next.column);
      next = scan(problem, owner, next.distance - out.dual[owner], false);
    }
  }
  if (next.distance == kInf) return false;

  out.cost += next.distance - out.dual[row];
  out.dual[row] = next.distance;
  for (const auto& [distance, j] : settled_) {
    out.dual[owner_[j]] += next.distance - distance;
    open_price_[j] = out.price[j] -= next.distance - distance;
  }
  if (entry.column != kNone) {
    out.outside_dual += next.distance - entry.distance;
    for (std::size_t j = 0; j < problem.columns; ++j) {
      if (owner_[j] == outside_row)
        open_price_[j] = out.price[j] = problem.outside[j] - out.outside_dual;
    }
  }
  taken_[next.column] = kInf;
  for (std::size_t j = next.column; j != kNone;) {
    const auto owner = static_cast<std::size_t>(via_[j]);
    owner_[j] = owner;
    j = owner == outside_row ? entry.column : std::exchange(out.column[owner], j);
  }
  return true;
}

Outcome DenseAssignment::solve(const DenseProblem& problem, Assignment& out) {
  if (!start(problem, out)) return Outcome::infeasible;
  for (std::size_t row = 0; row < problem.rows; ++row) {
    if (out.column[row] != kNone) continue;
    if (out.cost >= problem.cutoff) return Outcome::cut_off;
    if (!augment(problem, row, out)) return Outcome::infeasible;
  }
  out.cost = 0;
  for (std::size_t j = 0; j < problem.columns; ++j) {
    out.cost += owner_[j] == problem.rows ? problem.outside[j] : out.dual[owner_[j]] + out.price[j];
  }
  return Outcome::optimal;
}

}  // namespace duewin::kernels
