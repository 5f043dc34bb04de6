#include "positional/search/box_cut.hpp"

#include <algorithm>
#include <cassert>
#include <optional>

#include "kernels/tuning.hpp"

namespace duewin {
namespace {

// The anchor's level mixed the windows within a blur. A cut well inside it rules that mixture out
// in both parts. Nothing if the blur is narrow.
std::optional<std::array<Box, 2>> cut_through_blur(const Box& box, const Anchor& anchor) {
  const Range starts = overlap(anchor.start.marks, box.starts);
  const Range ends = overlap(anchor.end.marks, box.ends);
  const bool by_start = (width(starts) > 1 ? anchor.start.disorder : 0) >=
                        (width(ends) > 1 ? anchor.end.disorder : 0);
  const Range marks = by_start ? starts : ends;
  if (width(marks) <= tuning::kNarrowBlur) return {};
  const std::size_t margin = width(marks) / tuning::kPartsForMargin;
  return cut_after(box, by_start ? &Box::starts : &Box::ends,
                   std::clamp(by_start ? anchor.reached.start : anchor.reached.end,
                              marks.first + margin, marks.last - 1 - margin));
}

// The anchor's level took the window to one place, and its prices point to another. This is the
// side along which those lie further apart.
Range Box::*disputed_side(const Box& box, const Anchor& anchor) {
  const Cell from = box.nearest(anchor.cell);
  const Cell to = box.nearest(anchor.reached);
  const std::size_t starts = apart(from.start, to.start);
  const std::size_t ends = apart(from.end, to.end);
  const bool by_start = starts != ends ? starts > ends : width(box.starts) >= width(box.ends);
  return by_start ? &Box::starts : &Box::ends;
}

}  // namespace

std::array<Box, 2> parts_for(const Box& box, const Anchor& anchor) {
  assert(!box.empty() && !box.one_cell());
  return cut_through_blur(box, anchor).value_or(halves_of(box, disputed_side(box, anchor)));
}

Box cut_alike(Box wider, const Box& box, const Box& part) {
  for (const auto side : {&Box::starts, &Box::ends}) {
    if ((part.*side).first != (box.*side).first) (wider.*side).first = (part.*side).first;
    if ((part.*side).last != (box.*side).last) (wider.*side).last = (part.*side).last;
  }
  return wider;
}

}  // namespace duewin
