#include "positional/caps/rounding.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace duewin {
namespace {

constexpr double kOutsourcedSpot = 3;

/// By job: its zone from 0 to 3, plus how far along that zone it is.
std::vector<double> spots_of(const Column& column, std::size_t jobs, std::size_t lag) {
  const auto [count, start, end] = column.cell;
  const std::array<std::size_t, 4> edges{0, std::max(start, lag) - lag, std::max(end, lag) - lag,
                                         count};
  std::vector<double> spots(jobs, kOutsourcedSpot);
  for (std::size_t zone = 0; zone < 3; ++zone) {
    for (std::size_t i = edges[zone]; i < edges[zone + 1]; ++i) {
      spots[column.plan.order[i]] =
          static_cast<double>(zone) + (static_cast<double>(i - edges[zone]) + 0.5) /
                                          static_cast<double>(edges[zone + 1] - edges[zone]);
    }
  }
  return spots;
}

}  // namespace

Rounded round_mixture(const CappedProblem& problem, const Relaxation& relaxation,
                      std::size_t turn) {
  const std::vector<Mixture::Part>& parts = relaxation.mixture().parts;
  const std::size_t lag = lag_of(problem.plain);
  std::vector<std::vector<double>> spots;
  spots.reserve(parts.size());
  for (const Mixture::Part& part : parts)
    spots.push_back(spots_of(relaxation.column(part), problem.size(), lag));

  std::vector<double> chosen(problem.size());
  std::vector<std::tuple<std::size_t, double, std::size_t>> disputed;  // zones, time, job
  for (std::size_t job = 0; job < problem.size(); ++job) {
    std::size_t zones = 0;
    bool agreed = true;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const auto zone = static_cast<std::size_t>(spots[i][job]);
      agreed = agreed && (i == 0 || zone == zones % 4);
      zones = 4 * zones + zone;
      chosen[job] += parts[i].share * (spots[i][job] - spots[0][job]);
    }
    chosen[job] += spots[0][job];
    if (!agreed) disputed.emplace_back(zones, problem.plain.jobs[job].time, job);
  }
  std::ranges::sort(disputed);
  std::vector<double> credits(parts.size());
  for (std::size_t i = 0; i < disputed.size(); ++i) {
    const bool fresh = i == 0 || std::get<0>(disputed[i]) != std::get<0>(disputed[i - 1]);
    for (std::size_t k = 0; k < parts.size(); ++k) {
      if (fresh) credits[k] = std::fmod(static_cast<double>(turn * (k + 1)) * std::numbers::phi, 1);
      credits[k] += parts[k].share;
    }
    const auto richest = std::ranges::max_element(credits);
    *richest -= 1;
    const std::size_t job = std::get<2>(disputed[i]);
    chosen[job] = spots[richest - credits.begin()][job];
  }

  Rounded rounded{{0, lag, lag}, {}};
  for (std::size_t job = 0; job < problem.size(); ++job) {
    if (chosen[job] < kOutsourcedSpot) rounded.order.push_back(job);
    rounded.cell.start += chosen[job] < 1 ? 1 : 0;
    rounded.cell.end += chosen[job] < 2 ? 1 : 0;
  }
  std::ranges::stable_sort(rounded.order, {}, [&](std::size_t job) { return chosen[job]; });
  const std::size_t count = rounded.order.size();
  rounded.cell = {count, std::min(rounded.cell.start, count), std::min(rounded.cell.end, count)};
  return rounded;
}

}  // namespace duewin
