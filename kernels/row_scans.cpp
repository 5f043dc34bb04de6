#include "kernels/row_scans.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/row_scans.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace duewin::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <bool kFirst, class D>
HWY_INLINE Nearest relax_with(D d, const double* costs, double base, std::size_t row,
                              const Labels& labels) {
  const auto [price, taken, distance, via, size] = labels;
  const std::size_t lanes = hn::Lanes(d);
  const auto infinity = hn::Set(d, kInf);
  const auto from = hn::Set(d, static_cast<double>(row));
  auto nearest = infinity;
  auto nearest_free = infinity;
  for (std::size_t next = 0; next < size; next += lanes) {
    // The last vector overlaps the one before; relaxing twice changes nothing.
    const std::size_t j = std::min(next, size - lanes);
    auto length = hn::LoadU(d, costs + j) - hn::LoadU(d, price + j) + hn::Set(d, base);
    if constexpr (kFirst) {
      hn::StoreU(from, d, via + j);
    } else {
      const auto old = hn::LoadU(d, distance + j);
      hn::StoreU(hn::IfThenElse(length < old, from, hn::LoadU(d, via + j)), d, via + j);
      length = hn::Min(length, old);
    }
    hn::StoreU(length, d, distance + j);
    nearest = hn::Min(nearest, length);
    nearest_free = hn::Min(nearest_free, length + hn::LoadU(d, taken + j));
  }
  nearest = hn::MinOfLanes(d, nearest);
  const bool free = !hn::AllFalse(d, nearest_free == nearest);
  for (std::size_t next = 0; next < size; next += lanes) {
    const std::size_t j = std::min(next, size - lanes);
    auto length = hn::LoadU(d, distance + j);
    if (free) length = length + hn::LoadU(d, taken + j);
    const auto hit = length == nearest;
    if (!hn::AllFalse(d, hit)) return {hn::GetLane(nearest), j + hn::FindFirstTrue(d, hit)};
  }
  return {kInf, kNone};
}

Nearest relax(const double* costs, double base, std::size_t row, const Labels& labels, bool first) {
  const hn::ScalableTag<double> wide;
  const hn::CappedTag<double, 1> single;
  if (labels.size < hn::Lanes(wide)) {
    return first ? relax_with<true>(single, costs, base, row, labels)
                 : relax_with<false>(single, costs, base, row, labels);
  }
  return first ? relax_with<true>(wide, costs, base, row, labels)
               : relax_with<false>(wide, costs, base, row, labels);
}

}  // namespace duewin::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace duewin::kernels {

HWY_EXPORT(relax);

Nearest relax_row(const double* costs, double base, std::size_t row, const Labels& labels,
                  bool first) {
  return HWY_DYNAMIC_DISPATCH(relax)(costs, base, row, labels, first);
}

}  // namespace duewin::kernels
#endif
