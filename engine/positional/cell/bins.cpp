#include "positional/cell/bins.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace duewin {

std::size_t carried(std::size_t position, const Cell& from, const Cell& to) {
  const auto stretch = [&](std::size_t first, std::size_t last, std::size_t new_first,
                           std::size_t new_last) {
    return new_first + ((position - first) * (new_last - new_first) + (last - first) / 2) /
                           std::max<std::size_t>(1, last - first);
  };
  if (position <= from.start) return stretch(0, from.start, 0, to.start);
  if (position <= from.end) return stretch(from.start, from.end, to.start, to.end);
  return stretch(from.end, from.count, to.end, to.count);
}

Cell stretched(const Cell& cell, std::size_t count) {
  return {count, cell.start * count / cell.count, cell.end * count / cell.count};
}

// Where windows nearly tie, the most promising one jumps about. Following it would spread the few
// narrow bins at an end of the schedule over a whole state, and several levels would have to mend
// that.
Cell like_enough(const Cell& from, const Cell& to) {
  const Cell same = stretched(from, to.count);
  const auto alike = [](std::size_t a, std::size_t b) {
    return std::max(a, b) <= tuning::kLikeStates * (std::min(a, b) + 1);
  };
  return alike(to.start, same.start) && alike(to.end - to.start, same.end - same.start) &&
                 alike(to.count - to.end, same.count - same.end)
             ? to
             : same;
}

Bins::Bins(std::size_t count) {
  // Costs change fastest near the two ends of a schedule, so the bins shrink toward them.
  std::vector<std::size_t> ends;
  for (std::size_t i = 1; i <= tuning::kFirstBins; ++i)
    ends.push_back(count * i / tuning::kFirstBins);
  for (std::size_t size = 1; size * 2 * tuning::kFirstBins <= count; size *= tuning::kEndBinGrowth)
    ends.insert(ends.end(), {size, count - size});
  std::sort(ends.begin(), ends.end());
  for (const std::size_t end : ends) {
    if (end > (bins_.empty() ? 0 : bins_.back().end)) bins_.push_back({end, 0});
  }
}

std::vector<std::size_t> Bins::ends() const {
  std::vector<std::size_t> ends;
  ends.reserve(bins_.size());
  for (const Bin& bin : bins_) ends.push_back(bin.end);
  return ends;
}

double Bins::loss() const {
  double sum = 0;
  for (const Bin& bin : bins_) sum += bin.loss;
  return sum;
}

void Bins::set_losses(std::span<const double> losses) {
  std::size_t r = 0;
  for (Bin& bin : bins_) {
    const bool single = bin.end == r + 1;
    for (bin.loss = 0; r < bin.end; ++r) bin.loss += losses[r];
    if (!single) bin.root = std::cbrt(bin.loss);
  }
}

void Bins::carry(const Cell& from, const Cell& to) {
  std::vector<Bin> moved;
  moved.reserve(bins_.size() + 1);
  double loss = 0;
  double root = 0;
  for (const Bin& bin : bins_) {
    loss += bin.loss;
    root += bin.root;
    const std::size_t end = carried(bin.end, from, to);
    if (end > (moved.empty() ? 0 : moved.back().end))
      moved.push_back({end, std::exchange(loss, 0), std::exchange(root, 0)});
  }
  if (to.count > (moved.empty() ? 0 : moved.back().end)) moved.push_back({to.count, loss, root});
  bins_ = std::move(moved);
}

void Bins::split_all() {
  std::vector<Bin> singles;
  for (const Bin& bin : bins_) {
    const double root = bin.root / static_cast<double>(bin.end - singles.size());
    while (singles.size() < bin.end) singles.push_back({singles.size() + 1, 0, root});
  }
  bins_ = std::move(singles);
}

double Bins::potential() const {
  double sum = 0;
  for (const Bin& bin : bins_) sum += bin.root * bin.root * bin.root;
  return sum;
}

void Bins::coarsen(double target) {
  double total = 0;
  for (const Bin& bin : bins_) total += bin.root;
  const double root = std::sqrt(target / total);
  std::vector<Bin> merged;
  std::size_t first = 0;  // the position before the last merged bin
  for (const Bin& bin : bins_) {
    if (!merged.empty() && bin.end - first <= std::min(first, bins_.back().end - bin.end) &&
        merged.back().root + bin.root <= root) {
      const double sum = merged.back().root + bin.root;
      merged.back() = {bin.end, sum * sum * sum, sum};
    } else {
      first = merged.empty() ? 0 : merged.back().end;
      merged.push_back(bin);
    }
  }
  bins_ = std::move(merged);
}

// A bin's loss grows with the cube of its width: the number of its positions, times how far their
// weights differ, times how far its jobs do. The fewest bins for a target all have the same loss.
bool Bins::refine(double target) {
  std::vector<double> roots(bins_.size());
  for (std::size_t i = 0, first = 0; i < bins_.size(); first = bins_[i++].end) {
    if (bins_[i].end > first + 1 && bins_[i].loss > 0) roots[i] = bins_[i].root;
  }
  const double total = std::accumulate(roots.begin(), roots.end(), 0.0);
  if (total == 0) return false;
  const double root = std::max(std::sqrt(target / total), 1e-100);
  std::vector<Bin> finer;
  finer.reserve(2 * bins_.size());
  for (std::size_t i = 0, first = 0; i < bins_.size(); first = bins_[i++].end) {
    const std::size_t size = bins_[i].end - first;
    double wanted = std::clamp(roots[i] / root, 1.0, static_cast<double>(size));
    // If that takes several levels, they share the splitting evenly.
    if (wanted > tuning::kMostParts)
      wanted = std::pow(wanted, 1 / std::ceil(std::log(wanted) / std::log(tuning::kMostParts)));
    const auto parts = static_cast<std::size_t>(std::ceil(wanted));
    const double loss =
        parts == size ? 0 : bins_[i].loss / static_cast<double>(parts * parts * parts);
    for (std::size_t part = 1; part <= parts; ++part)
      finer.push_back(
          {first + size * part / parts, loss, bins_[i].root / static_cast<double>(parts)});
  }
  const bool split = finer.size() > bins_.size();
  bins_ = std::move(finer);
  // So near the end, a bin that is left for having no loss yet would only cost another level.
  if (split && is_nearly_finest()) split_all();
  return split;
}

}  // namespace duewin
