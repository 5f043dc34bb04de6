#include "search/box_cut.hpp"

#include <algorithm>
#include <optional>

namespace duewin {
namespace {

std::array<Box, 2> cut_after(const Box& box, Range Box::*side, std::size_t last) {
  std::array parts{box, box};
  (parts[0].*side).last = last;
  (parts[1].*side).first = last + 1;
  return parts;
}

// The anchor's level mixed the windows within a blur. A cut well inside it rules that mixture out
// in both parts. Nothing if the blur is narrow.
std::optional<std::array<Box, 2>> cut_through_blur(const Box& box, const Anchor& anchor) {
  const Range starts = overlap(anchor.start.marks, box.starts);
  const Range ends = overlap(anchor.end.marks, box.ends);
  const bool by_start = (width(starts) > 1 ? anchor.start.disorder : 0) >=
                        (width(ends) > 1 ? anchor.end.disorder : 0);
  const Range marks = by_start ? starts : ends;
  if (width(marks) <= 4) return {};
  const std::size_t margin = width(marks) / 4;
  return cut_after(box, by_start ? &Box::starts : &Box::ends,
                   std::clamp(by_start ? anchor.reached.start : anchor.reached.end,
                              marks.first + margin, marks.last - 1 - margin));
}

// The anchor's level took the window to one place, and its prices point to another. The parts each
// get one of the two.
std::array<Box, 2> cut_between_cells(const Box& box, const Anchor& anchor) {
  const Cell from = box.nearest(anchor.cell);
  const Cell to = box.nearest(anchor.reached);
  const std::size_t starts = std::max(from.start, to.start) - std::min(from.start, to.start);
  const std::size_t ends = std::max(from.end, to.end) - std::min(from.end, to.end);
  const bool by_start = starts != ends ? starts > ends : width(box.starts) >= width(box.ends);
  const auto side = by_start ? &Box::starts : &Box::ends;
  const auto edge = by_start ? &Cell::start : &Cell::end;
  if (from.*edge == to.*edge) return halves_of(box, side);
  return cut_after(box, side, from.*edge < to.*edge ? to.*edge - 1 : to.*edge);
}

}  // namespace

std::array<Box, 2> halves_of(const Box& box, Range Box::*side) {
  return cut_after(box, side, ((box.*side).first + (box.*side).last) / 2);
}

std::array<Box, 2> parts_for(const Box& box, const Anchor& anchor) {
  if (const auto parts = cut_through_blur(box, anchor)) return *parts;
  return cut_between_cells(box, anchor);
}

Box cut_alike(Box wider, const Box& box, const Box& part) {
  for (const auto side : {&Box::starts, &Box::ends}) {
    if ((part.*side).first != (box.*side).first) (wider.*side).first = (part.*side).first;
    if ((part.*side).last != (box.*side).last) (wider.*side).last = (part.*side).last;
  }
  if (part.dates != box.dates) wider.dates = false;
  if (part.spans != box.spans) wider.spans = false;
  return wider;
}

}  // namespace duewin
