// A guess at a cell's solution: the jobs in-house by position, then the others by how nearly they
// qualify, each with a price.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "cell/problem.hpp"
#include "kernels/assignment/assignment.hpp"
#include "kernels/costs/best_slots.hpp"

namespace duewin {

class JobOrder {
 public:
  /// The jobs as the instance lists them.
  void reset(const Problem& problem, std::size_t count);
  /// Orders the jobs by their costs at the middle position.
  void guess(const kernels::Slots& positions, bool to_be_sampled);

  /// Jobs at even spacing, `rows` of them in-house; all jobs if that is the count.
  void sample(std::size_t rows, std::vector<std::uint32_t>& jobs) const;
  /// Prices and orders all jobs by the duals of a sample's assignment to `slots`.
  void refine(const kernels::Slots& slots, const kernels::Assignment& assignment);
  /// Becomes an assignment of all jobs.
  void adopt(const kernels::Assignment& assignment);

  std::span<const std::uint32_t> jobs() const { return order_; }
  double price(std::uint32_t job) const { return price_[job]; }
  /// The prices of the jobs in-house and the charges of the others.
  double price_sum() const;
  /// By job, shifted to where outsourcing breaks even, and none above its charge. `cost` gives the
  /// scale of the cell.
  std::vector<double> bounding_prices(double cost) const;

 private:
  void spread(const kernels::Slots& slots, const kernels::Assignment& assignment);
  void choose_in_house(std::size_t runners_up);
  void sort_by_slot(std::span<std::uint32_t> jobs) const;

  const Problem* problem_ = nullptr;
  std::size_t count_ = 0;
  std::vector<std::uint32_t> order_;
  std::size_t active_ = 0;  ///< the jobs after these are left out until the last level
  // By job.
  std::vector<double> price_;
  std::vector<std::uint32_t> slot_;
  std::size_t slots_ = 0;  ///< of the level that slot_ refers to

  std::vector<std::uint32_t> others_;
  std::vector<double> values_;
  std::vector<std::pair<double, std::uint32_t>> keys_;
  kernels::JobTable table_;
  kernels::SlotTree tree_;
};

}  // namespace duewin
