#include "proof/coverage.hpp"

#include <algorithm>
#include <cmath>

#include "model/job.hpp"

namespace duewin::proof {
namespace {

/// The cells of a rectangle that have start = end, or those that have start < end.
struct Cells {
  Range starts, ends;
  bool dates;
};

/// Drops the rows and columns without a cell. False if none is left.
bool trim(Cells& cells) {
  auto& [starts, ends, dates] = cells;
  const std::size_t size = dates ? 0 : 1;
  if (ends.last < starts.first + size || (dates && starts.last < ends.first)) return false;
  ends.first = std::max(ends.first, starts.first + size);
  starts.last = std::min(starts.last, ends.last - size);
  if (dates) starts = ends = {ends.first, starts.last};
  return true;
}

bool within(Range inner, Range outer) {
  return outer.first <= inner.first && inner.last <= outer.last;
}

bool closes(const Bounds& bounds, const Cells& cells, double target) {
  const auto& [starts, ends, dates] = cells;
  if (!within(starts, bounds.starts) || !within(ends, bounds.ends)) return false;
  double start = kInfinity;
  for (std::size_t w = ends.first, k = starts.first; w <= ends.last; ++w) {
    for (; k < w && k <= starts.last; ++k) {
      if (std::isnan(bounds.start[k])) return false;
      start = std::min(start, bounds.start[k]);
    }
    if (!((dates ? bounds.date[w] : start + bounds.end[w]) >= target)) return false;
  }
  return true;
}

/// Where to cut the cells in two: along an edge of some bounds' rectangle, or else in the middle.
/// Returns the side and the last of its lower part.
std::pair<Range Cells::*, std::size_t> cut(std::span<const Bounds> all, const Cells& cells) {
  for (const Bounds& bounds : all) {
    if (bounds.starts.first > cells.starts.last || bounds.starts.last < cells.starts.first ||
        bounds.ends.first > cells.ends.last || bounds.ends.last < cells.ends.first)
      continue;
    for (const auto& [side, edges] :
         {std::pair(&Cells::starts, bounds.starts), {&Cells::ends, bounds.ends}}) {
      if (edges.first > (cells.*side).first) return {side, edges.first - 1};
      if (edges.last < (cells.*side).last) return {side, edges.last};
    }
  }
  const auto side = cells.starts.last - cells.starts.first > cells.ends.last - cells.ends.first
                        ? &Cells::starts
                        : &Cells::ends;
  return {side, ((cells.*side).first + (cells.*side).last) / 2};
}

/// One of the cells that nothing closes, as (start, end). Cuts them up until one list of bounds
/// closes each part.
std::optional<Range> first_open(std::span<const Bounds> all, Cells cells, double target) {
  if (!trim(cells)) return {};
  if (std::any_of(all.rbegin(), all.rend(),
                  [&](const Bounds& bounds) { return closes(bounds, cells, target); }))
    return {};
  if (cells.starts.first == cells.starts.last && cells.ends.first == cells.ends.last)
    return Range{cells.starts.first, cells.ends.first};
  const auto [side, last] = cut(all, cells);
  Cells lower = cells;
  (lower.*side).last = last;
  if (const auto open = first_open(all, lower, target)) return open;
  (cells.*side).first = last + 1;
  return first_open(all, cells, target);
}

/// Moving the start down past a gap that is no cheaper Early than Inside, or the end up past one
/// that is no cheaper Tardy than Inside, costs nothing. So only the other cells need a bound.
std::array<Range, 2> needed_windows(const Instance& instance, std::size_t count) {
  if (instance.due_date) return {Range{0, count}, Range{0, count}};
  const double inside = static_cast<double>(count) * instance.weights.window_size * (1 - 1e-11);
  std::size_t start = 0;
  for (double early = static_cast<double>(count) * instance.weights.window_start;
       start < count && early < inside;) {
    early += weight_at(instance.positions.earliness, ++start);
  }
  std::size_t end = count;
  for (double tardy = 0; end > 0; --end) {
    tardy += weight_at(instance.positions.tardiness, end);
    if (tardy >= inside) break;
  }
  return {Range{0, start}, Range{end, count}};
}

}  // namespace

std::optional<Cell> open_cell(const Instance& instance, std::size_t count,
                              std::span<const Bounds> bounds, double target) {
  const auto [starts, ends] = needed_windows(instance, count);
  std::optional<Range> open = first_open(bounds, {starts, ends, true}, target);
  if (!open && !instance.due_date) open = first_open(bounds, {starts, ends, false}, target);
  if (!open) return {};
  return Cell{count, open->first, open->last};
}

}  // namespace duewin::proof
