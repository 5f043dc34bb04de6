// The pricing pass: for each slot, the least of θ(job, slot) − price(job) over all jobs.
//
// The result is that of looking at every entry, but few are looked at. On a patch of slots each
// job's value lies above a plane, and a few promising jobs give a ceiling on the minima. A job
// whose plane clears the ceiling is dropped; the rest go on to the patch's parts. With useful
// prices a few dozen jobs reach each slot, however many there are. The worst case is jobs × slots.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "kernels/common.hpp"
#include "kernels/costs/theta.hpp"

namespace duewin::kernels {

/// Working memory of one thread, kept between passes.
struct PricingScratch {
  std::vector<std::vector<double>> survivors;  ///< by depth
  std::vector<double> ceiling, floor, centres, alongs, acrosses;
  std::vector<std::uint32_t> kept;
};

/// The job that attains a slot's minimum, and a good second choice, which may be the same job.
using Winners = std::array<std::uint32_t, 2>;

struct PricingPass {
  const JobTable& jobs;
  const double* prices;  ///< finite; followed by −∞ up to the table's stride
  const Slots& slots;
  double* minima;              ///< out, by slot
  Winners* winners = nullptr;  ///< out, by slot, if wanted
  /// The minima may be too low by this much on average, which can save most of the work. Not with
  /// winners.
  double tolerance = 0;
  /// The tolerance holds in each slot. On average, the first positions would take most of it.
  bool in_each_slot = false;
  Poll poll;
  /// If set, it runs the parts of a large patch, each with the working memory of its thread.
  std::function<void(std::size_t parts, double nanoseconds,
                     const std::function<void(std::size_t, PricingScratch&)>& task)>
      fork;
};

/// Prices the slots `first` to `last - 1`. It is fastest if they lie on one unbroken curve.
void price_slots(const PricingPass& pass, std::size_t first, std::size_t last,
                 PricingScratch& scratch);

}  // namespace duewin::kernels
