// A plan from before the instance was edited, and ways to stay close to it at no cost.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "duewin/result.hpp"
#include "model/book_plan.hpp"
#include "model/plan.hpp"

namespace duewin {

/// In place of an index: there is none.
inline constexpr std::uint32_t kNoIndex = 0xffffffff;

/// By the indices of today's jobs. It need not be feasible today.
struct EarlierPlan {
  EarlierPlan() = default;
  EarlierPlan(std::size_t jobs, const Plan& plan, const Window& window);
  EarlierPlan(std::size_t jobs, const BookPlan& plan);
  /// It knows the jobs by their ids.
  EarlierPlan(const Instance& instance, const Result& result);

  // These follow an edit of the instance.
  void add_jobs(std::size_t count);
  void remove_job(std::size_t job);

  /// Its first machine's order, without a window, and with resources as near to these as may be.
  /// Nothing if it lacks a job that must stay, or has too few or too many.
  std::optional<Plan> as_plan(const Instance& instance, std::span<const double> by_job) const;

  std::vector<std::vector<std::size_t>> orders;  ///< by machine
  // By job.
  std::vector<double> resources;  ///< NaN unless it was in-house
  std::vector<char> is_new;       ///< it was neither in-house nor outsourced
  Window window;
};

/// By job: a number below that of the jobs, which is the same for jobs that differ only in id.
std::vector<std::uint32_t> twin_numbers(const Instance& instance);

/// Brings an order closer to the earlier one. A job's *rank* is its place in that.
class Ranks {
 public:
  explicit Ranks(const EarlierPlan& earlier);

  /// kNoIndex if it was not in-house.
  std::uint32_t operator[](std::size_t job) const { return ranks_[job]; }
  /// Whether the order has just the earlier jobs, in their order, but for new ones.
  bool is_kept_by(std::span<const std::size_t> order) const;

  /// Jobs of one kind are interchangeable. Those that were in-house take its places, by rank.
  void rename_twins(std::span<std::size_t> order, std::span<const std::uint32_t> kind_of) const;
  /// The jobs at the places of one class change places so that their ranks ascend. A class is a
  /// number below that of the jobs, or kNoIndex for a place that stays as it is.
  void sort_classes(std::span<std::size_t> order, std::span<const std::uint32_t> class_at) const;

 private:
  const EarlierPlan& earlier_;
  std::vector<std::size_t> ranked_;
  std::vector<std::uint32_t> ranks_;
};

/// A plan of one machine that is no dearer, keeps the caps, and is closer to the earlier one.
Plan steadied(const Instance& instance, Plan plan, const EarlierPlan& earlier);

}  // namespace duewin
