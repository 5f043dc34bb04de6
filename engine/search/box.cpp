#include "search/box.hpp"

namespace duewin {
namespace {

using kernels::kInf;

/// Halving a box narrower than this gains nothing.
constexpr std::size_t kFinest = 8;
/// A box with a hole is halved up to this many times on trial, and the parts are kept if they have
/// less than this share of its area.
constexpr int kTrials = 4;
constexpr double kWorthKeeping = 0.8;
/// A bound this share below the cutoff is least wherever the prices are stalest, in some corner.
/// The centre is then the better cell to try.
constexpr double kVague = 0.01;

std::size_t least_at(const std::vector<double>& values, Range range) {
  std::size_t at = range.first;
  double least = values[at];
  for (std::size_t i = at + 1; i <= range.last; ++i) {
    if (values[i] < least) [[unlikely]] {
      least = values[i];
      at = i;
    }
  }
  return at;
}

/// The hull of the places where value + offset is below the cutoff.
Range below_cutoff(const std::vector<double>& values, Range range, double offset, double cutoff) {
  while (range.first <= range.last && values[range.first] + offset >= cutoff) ++range.first;
  if (range.first > range.last) return kEmptyRange;
  while (values[range.last] + offset >= cutoff) --range.last;
  return range;
}

std::size_t distance(Range range, std::size_t to) {
  return std::max(range.first, to) - std::min(range.last, to);
}

}  // namespace

bool trim(Box& box, bool due_date) {
  box.starts.last = std::min(box.starts.last, box.ends.last);
  box.ends.first = std::max(box.ends.first, box.starts.first);
  if (due_date) box.starts = box.ends = {box.ends.first, box.starts.last};
  if (box.starts.first > box.starts.last || box.ends.first > box.ends.last) return false;
  box.start = std::clamp(box.start, box.starts.first, box.starts.last);
  box.end = due_date ? box.start
                     : std::clamp(box.end, std::max(box.start, box.ends.first), box.ends.last);
  return true;
}

Box Sieve::survey(const Box& box) const {
  Box open{kEmptyRange, kEmptyRange, kInf};
  const auto see = [&](double bound, std::size_t start, std::size_t end) {
    if (bound < open.bound) open = {open.starts, open.ends, bound, start, end};
    if (bound >= cutoff_) return;
    include(open.starts, {start, start});
    include(open.ends, {end, end});
  };
  for (std::size_t k = std::max(box.starts.first, box.ends.first);
       k <= std::min(box.starts.last, box.ends.last); ++k) {
    see(bounds_.by_date[k], k, k);
  }
  if (due_date_ || box.starts.first >= box.ends.last) return open;
  // Each end with the best start before it, then each start with the best end after it.
  const std::vector<double>& by_start = bounds_.by_start;
  const std::vector<double>& by_end = bounds_.by_end;
  // Only the ends up to the last start limit the choice of a start, and the other way round.
  const Range late_ends{std::max(box.ends.first, box.starts.last + 1), box.ends.last};
  const Range early_starts{box.starts.first,
                           std::min(box.starts.last, std::max<std::size_t>(box.ends.first, 1) - 1)};
  const bool any_early = box.starts.first < box.ends.first;
  std::size_t start = any_early ? least_at(by_start, early_starts) : box.starts.first;
  const std::size_t best_early = start;
  for (std::size_t r = box.ends.first; r <= box.starts.last; ++r) {
    if (r > box.starts.first) see(by_start[start] + by_end[r], start, r);
    if (r < box.ends.last && by_start[r] < by_start[start]) start = r;
  }
  std::size_t end = box.ends.last;
  if (late_ends.first <= late_ends.last) {
    end = least_at(by_end, late_ends);
    see(by_start[start] + by_end[end], start, end);
    include(open.ends, below_cutoff(by_end, late_ends, by_start[start], cutoff_));
  }
  for (std::size_t r = box.starts.last + 1; r-- > box.ends.first;) {
    if (r < box.ends.last) see(by_start[r] + by_end[end], r, end);
    if (r > box.starts.first && by_end[r] < by_end[end]) end = r;
  }
  if (any_early) {
    see(by_start[best_early] + by_end[end], best_early, end);
    include(open.starts, below_cutoff(by_start, early_starts, by_end[end], cutoff_));
  }
  return open;
}

double Sieve::sift(Box box, std::vector<Box>& out, int trials) const {
  if (!trim(box, due_date_)) return 0;
  Box open = survey(box);
  if (open.bound >= cutoff_) return 0;
  const auto area = static_cast<double>(width(open.starts) * (due_date_ ? 1 : width(open.ends)));
  const std::size_t grain =
      std::max({reach_, distance(open.starts, source_.start), distance(open.ends, source_.end)}) /
      2;
  const auto side = width(open.starts) > width(open.ends) ? &Box::starts : &Box::ends;
  const bool coarse = width(open.*side) > std::max(grain, kFinest);
  Box nearest{open.starts, open.ends, 0, source_.start, source_.end};
  trim(nearest, due_date_);
  if (coarse || (trials < kTrials && width(open.*side) > kFinest &&
                 bounds_.at(nearest.start, nearest.end) >= cutoff_)) {
    Box low{open.starts, open.ends, box.bound, box.start, box.end};
    Box high = low;
    (high.*side).first += width(open.*side) / 2;
    (low.*side).last = (high.*side).first - 1;
    const std::size_t before = out.size();
    double left = sift(low, out, trials + (coarse ? 0 : 1));
    left += sift(high, out, trials + (coarse ? 0 : 1));
    if (coarse || left < kWorthKeeping * area) return left;
    out.resize(before);
  }
  // Earlier prices know this box better, so their most promising cell stands while it is open.
  if (open.bound < box.bound) {
    open.bound = box.bound;
    if (bounds_.at(box.start, box.end) < cutoff_) {
      open.start = box.start;
      open.end = box.end;
    }
  }
  if (cutoff_ - open.bound > kVague * cutoff_) {
    Box centre{open.starts, open.ends, open.bound, (open.starts.first + open.starts.last) / 2,
               (open.ends.first + open.ends.last) / 2};
    trim(centre, due_date_);
    if (bounds_.at(centre.start, centre.end) < cutoff_) open = centre;
  }
  out.push_back(open);
  return area;
}

}  // namespace duewin
