#include "search/frontier.hpp"

#include <algorithm>

namespace duewin {
namespace {

using kernels::kInf;

/// A count takes over the bound of an earlier one while that loses less than this share of its gap.
constexpr double kCarry = 0.1;

}  // namespace

Frontier::Frontier(const Problem& problem, Range counts)
    : problem_(problem), counts_(counts), boxes_(width(counts)) {
  for (std::size_t count = counts.first; count <= counts.last; ++count) {
    const auto [starts, ends] = useful_windows(problem.instance, problem.positions, count);
    const Cell likely = problem.likely_cell(count);
    boxes(count).push_back(
        {starts, ends, problem.least_outsourcing[count], likely.start, likely.end});
  }
}

std::vector<OpenCell> Frontier::open_cells(double cutoff) {
  std::vector<OpenCell> cells;
  for (std::size_t count = counts_.first; count <= counts_.last; ++count) {
    std::erase_if(boxes(count), [&](const Box& box) { return box.bound >= cutoff; });
    if (boxes(count).empty()) continue;
    const Box& box =
        *std::min_element(boxes(count).begin(), boxes(count).end(),
                          [](const Box& a, const Box& b) { return a.bound < b.bound; });
    cells.push_back({{count, box.start, box.end}, box.bound});
  }
  return cells;
}

std::optional<OpenCell> Frontier::farthest(const Cell& cell, double depth,
                                           std::size_t ceiling) const {
  const auto apart = [](std::size_t a, std::size_t b) { return std::max(a, b) - std::min(a, b); };
  std::optional<OpenCell> found;
  std::size_t most = 0;
  for (std::size_t count = counts_.first; count <= std::min(counts_.last, ceiling); ++count) {
    for (const Box& box : boxes_[count - counts_.first]) {
      // A step in the count changes every weight; one in the window changes a few.
      const std::size_t distance =
          4 * apart(count, cell.count) + apart(box.start, cell.start) + apart(box.end, cell.end);
      if (box.bound >= depth || distance <= most) continue;
      most = distance;
      found = {{count, box.start, box.end}, box.bound};
    }
  }
  return found;
}

double Frontier::lower_bound() const {
  double least = kInf;
  for (const auto& boxes : boxes_) {
    for (const Box& box : boxes) least = std::min(least, box.bound);
  }
  return least;
}

Step Frontier::around(const Cell& cell, Range counts) const {
  Step step{{cell.count}, {cell.start, cell.start}, {cell.end, cell.end}};
  Range open{cell.count, cell.count};
  const std::size_t first = std::max(counts.first, counts_.first);
  const std::size_t last = std::min(counts.last, counts_.last);
  for (std::size_t count = first; count <= last; ++count) {
    for (const Box& box : boxes_[count - counts_.first]) {
      include(open, {count, count});
      include(step.starts, box.starts);
      include(step.ends, box.ends);
    }
  }
  if (open.first < cell.count) step.counts.insert(step.counts.begin(), open.first);
  if (open.last > cell.count) step.counts.push_back(open.last);
  return step;
}

void Frontier::apply_to(Range counts, const PriceBounds& bounds, double cutoff, std::size_t reach) {
  TimeWeights weights(problem_.instance, problem_.positions);
  CountBounds count_bounds;
  const Sieve sieve(count_bounds, problem_.instance.due_date, cutoff, bounds.source(), reach);
  std::vector<Box> sifted;
  const std::vector<std::size_t>& priced = bounds.step().counts;
  // The least bound of the last count that was bounded in full carries over to the next ones.
  double carried = -kInf;
  double carried_from = -kInf;
  for (std::size_t count = counts.first; count <= counts.last; ++count) {
    std::vector<Box>& open = boxes(count);
    carried -= bounds.fall();
    if (carried >= cutoff) open.clear();
    if (open.empty()) continue;
    // Far below the cutoff, the carried bound loses too little to matter. If it raises nothing,
    // though, sifting may still close the cells near the source.
    const bool raises =
        std::any_of(open.begin(), open.end(), [&](const Box& box) { return box.bound < carried; });
    if (raises && carried_from - carried < kCarry * (cutoff - carried_from) &&
        !std::binary_search(priced.begin(), priced.end(), count)) {
      for (Box& box : open) box.bound = std::max(box.bound, carried);
      continue;
    }
    problem_.runtime.poll();
    bounds.bound(count, weights, count_bounds);
    const auto [starts, ends] = bounds.windows(count);
    Box whole{starts, ends};
    trim(whole, problem_.instance.due_date);
    carried = carried_from = sieve.survey(whole).bound;
    sifted.clear();
    if (carried < cutoff) {
      for (const Box& box : open) sieve.sift(box, sifted);
    }
    open = sifted;
  }
}

void Frontier::apply(const PriceBounds& bounds, double cutoff, std::size_t reach) {
  const Range counts{bounds.step().counts.front(), bounds.step().counts.back()};
  const std::size_t pieces = std::clamp<std::size_t>(counts.last * width(counts) / 50'000, 1,
                                                     std::min<std::size_t>(width(counts), 32));
  problem_.runtime.for_each(pieces, static_cast<double>(counts.last * width(counts)),
                            [&](std::size_t i) {
                              apply_to({counts.first + width(counts) * i / pieces,
                                        counts.first + width(counts) * (i + 1) / pieces - 1},
                                       bounds, cutoff, reach);
                            });
}

void Frontier::close(const Cell& cell) {
  std::vector<Box>& open = boxes(cell.count);
  const auto home = std::find_if(open.begin(), open.end(), [&](const Box& box) {
    return holds(box.starts, cell.start) && holds(box.ends, cell.end);
  });
  if (home == open.end()) return;
  const Box box = *home;
  open.erase(home);
  const auto keep = [&](Range starts, Range ends) {
    Box rest{starts, ends, box.bound, box.start, box.end};
    if (trim(rest, problem_.instance.due_date)) open.push_back(rest);
  };
  if (cell.start > box.starts.first) keep({box.starts.first, cell.start - 1}, box.ends);
  keep({cell.start + 1, box.starts.last}, box.ends);
  if (cell.end > box.ends.first) keep({cell.start, cell.start}, {box.ends.first, cell.end - 1});
  keep({cell.start, cell.start}, {cell.end + 1, box.ends.last});
}

}  // namespace duewin
