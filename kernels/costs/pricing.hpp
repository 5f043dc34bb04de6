// The pricing pass: for each slot, the least of θ(job, slot) − price(job) over all jobs.
//
// The result is that of looking at every entry, but few are looked at. Over a stretch of slots each
// job's value lies above a line, and two promising jobs give a ceiling on the minima. A job whose
// line clears the ceiling is dropped; the rest go on to the stretch's quarters. With useful prices
// a few hundred jobs reach each slot, however many there are. The worst case is jobs × slots.
#pragma once

#include <cstddef>
#include <vector>

#include "kernels/common.hpp"
#include "kernels/costs/theta.hpp"

namespace duewin::kernels {

/// Working memory of one thread, kept between passes.
struct PricingScratch {
  std::vector<std::vector<double>> survivors;  ///< by depth
  std::vector<double> ceiling, lefts, rights;
  std::vector<std::int64_t> kept;
};

struct PricingPass {
  const JobTable& jobs;
  const double* prices;  ///< finite; followed by −∞ up to the table's stride
  const Slots& slots;
  double* minima;                    ///< out, by slot
  Candidates* candidates = nullptr;  ///< out, by slot, if wanted
  /// The minima may be too low by this much, which can save most of the work. Not with candidates.
  double tolerance = 0;
};

/// Prices the slots `first` to `last - 1`, whose positions must ascend.
void price_slots(const PricingPass& pass, std::size_t first, std::size_t last,
                 PricingScratch& scratch);

/// The same minima from every entry, for the first positions, where r^a bends too much for lines
/// to drop many jobs. Neighbouring slots of equal position share their powers.
void price_every_job(const PricingPass& pass, std::size_t first, std::size_t last);

}  // namespace duewin::kernels
