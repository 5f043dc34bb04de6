// The jobs of an instance with one machine, one window and weights per job.
//
// Some best plan never idles, has the early jobs in rising order of earliness per unit of their
// time, and the tardy ones in falling order of tardiness per unit. Those are the jobs' *ratios*.
// Only the first tardy job may be out of order, if it starts before the window's end; it is the
// *straddler*. So a plan follows from each job's state and from the straddler.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "duewin/instance.hpp"
#include "model/grain.hpp"
#include "model/job.hpp"

namespace duewin::weighted {

enum State : std::uint8_t { kEarly, kInside, kTardy, kBought, kStates };
using ByState = std::array<double, kStates>;

/// A set of states.
using States = std::uint8_t;
constexpr States only(std::size_t state) {
  return static_cast<States>(1U << state);
}

inline constexpr std::uint32_t kNoJob = 0xffffffff;

struct WeightedJob {
  double early_ratio, tardy_ratio, time;
  double early_rate, tardy_rate, early_fee, tardy_fee;
  double fixed;   ///< paid if it is in-house
  double charge;  ///< paid if it is not

  // NOLINTNEXTLINE(modernize-use-nullptr): it takes the default's comparison with 0 for a pointer
  auto operator<=>(const WeightedJob&) const = default;
};

struct Jobs {
  explicit Jobs(const Instance& instance);

  std::size_t size() const { return all.size(); }

  const Instance& instance;
  Grain grain;
  /// In rising order of the early ratio. Equal jobs, *twins*, are neighbours.
  std::vector<WeightedJob> all;
  std::vector<std::uint32_t> originals;  ///< their places in the instance
  std::vector<std::uint32_t> by_tardy;   ///< in rising order of the tardy ratio

  bool is_free;          ///< the window
  Window agreed;         ///< otherwise
  double per_start = 0;  ///< what a free window costs per job and time unit
  double per_size = 0;   ///< infinite for a date
  double widest;         ///< that the window can be
  bool has_early_fees = false;
  std::size_t must_stay = 0;
  double mean_time = 0;
  double mean_ratio = 0;  ///< above 0; the scale of costs per time squared
};

}  // namespace duewin::weighted
