#include "kernels/assignment/row_scans.hpp"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/assignment/row_scans.cpp"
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

Nearest least(const double* values, std::size_t size) {
  const hn::ScalableTag<double> d;
  const std::size_t lanes = hn::Lanes(d);
  auto even = hn::Set(d, kInf);
  auto odd = even;
  for (std::size_t i = 0; i < size; i += 2 * lanes) {
    even = hn::Min(even, hn::LoadU(d, values + i));
    odd = hn::Min(odd, hn::LoadU(d, values + i + lanes));
  }
  const auto best = hn::MinOfLanes(d, hn::Min(even, odd));
  for (std::size_t i = 0;; i += lanes) {
    const auto hit = hn::LoadU(d, values + i) == best;
    if (!hn::AllFalse(d, hit)) return {hn::GetLane(best), i + hn::FindFirstTrue(d, hit)};
  }
}

double lower(const double* costs, double* minima, std::size_t size) {
  double largest = 0;
  const auto part = [&](auto d, std::size_t first, std::size_t last) HWY_ATTR {
    const auto infinity = hn::Set(d, kInf);
    auto sizes = hn::Zero(d);
    for (std::size_t j = first; j < last; j += hn::Lanes(d)) {
      const auto cost = hn::LoadU(d, costs + j);
      hn::StoreU(hn::Min(cost, hn::LoadU(d, minima + j)), d, minima + j);
      const auto finite = hn::IfThenZeroElse(cost == infinity, hn::Abs(cost));
      sizes = hn::Max(sizes, hn::IfThenElse(finite < infinity, finite, infinity));
    }
    largest = std::max(largest, hn::GetLane(hn::MaxOfLanes(d, sizes)));
  };
  const hn::ScalableTag<double> wide;
  const std::size_t whole = size - size % hn::Lanes(wide);
  part(wide, 0, whole);
  part(hn::CappedTag<double, 1>(), whole, size);
  return largest;
}

double reduced(const double* costs, const double* prices, std::size_t size) {
  double least = kInf;
#pragma omp simd reduction(min : least)
  for (std::size_t j = 0; j < size; ++j)
    least = costs[j] - prices[j] < least ? costs[j] - prices[j] : least;
  return least;
}

double select(const double* costs, const double* prices, std::size_t size, std::size_t start,
              Candidates& out) {
  const hn::ScalableTag<double> d;
  constexpr std::size_t kLanes = hn::MaxLanes(d);
  hn::Vec<decltype(d)> best[kPad / kLanes];
  hn::Vec<decltype(d)> block[kPad / kLanes];
  for (auto& lanes : best) lanes = hn::Set(d, kInf);
  for (auto& lanes : block) lanes = hn::Zero(d);
  const auto see = [&](const double* values, std::size_t first) HWY_ATTR {
    const auto here = hn::Set(d, static_cast<double>(static_cast<std::int64_t>(first)));
    for (std::size_t i = 0; i < kPad / kLanes; ++i) {
      const auto value =
          hn::LoadU(d, values + i * kLanes) - hn::LoadU(d, prices + first + i * kLanes);
      block[i] = hn::IfThenElse(value < best[i], here, block[i]);
      best[i] = hn::Min(best[i], value);
    }
  };
  const std::size_t whole = size - size % kPad;
  start -= start % kPad;
  for (std::size_t j = start; j < whole; j += kPad) see(costs + j, j);
  if (whole < size) {
    double rest[kPad] = {};
    std::copy(costs + whole, costs + size, rest);
    see(rest, whole);
  }
  for (std::size_t j = 0; j < start; j += kPad) see(costs + j, j);

  double values[kPad];
  double blocks[kPad];
  for (std::size_t i = 0; i < kPad / kLanes; ++i) {
    hn::StoreU(best[i], d, values + i * kLanes);
    hn::StoreU(block[i], d, blocks + i * kLanes);
  }
  for (std::size_t i = 0; i < kPad; ++i) {
    out.column[i] = values[i] < kInf ? static_cast<std::int32_t>(blocks[i]) + i : 0;
    out.cost[i] = values[i] < kInf ? costs[out.column[i]] : kInf;
  }
  return *std::min_element(values, values + kPad);
}

void narrow(const double* costs, const double* prices, std::size_t size, double scale,
            double ceiling, float* out) {
  const double least = std::min(reduced(costs, prices, size), std::numeric_limits<double>::max());
#pragma omp simd
  for (std::size_t j = 0; j < size; ++j) {
    const double value = scale * (costs[j] - prices[j] - least);
    out[j] = static_cast<float>(value < ceiling ? value : ceiling);
  }
}

Bid bid(const float* costs, const float* charges, std::size_t size) {
  const hn::ScalableTag<float> d;
  const hn::RebindToSigned<decltype(d)> integers;
  const std::size_t lanes = hn::Lanes(d);
  const auto infinity = hn::Set(d, std::numeric_limits<float>::infinity());
  auto best = infinity;
  auto second = infinity;
  auto places = hn::Iota(integers, 0);
  auto where = places;
  for (std::size_t j = 0; j < size; j += lanes) {
    const auto value = hn::LoadU(d, costs + j) + hn::LoadU(d, charges + j);
    where = hn::IfThenElse(hn::RebindMask(integers, value < best), places, where);
    second = hn::Min(second, hn::Max(best, value));
    best = hn::Min(best, value);
    places = places + hn::Set(integers, static_cast<std::int32_t>(lanes));
  }
  const auto least = hn::MinOfLanes(d, best);
  const auto nowhere = hn::Set(integers, std::numeric_limits<std::int32_t>::max());
  const auto column = hn::MinOfLanes(
      integers, hn::IfThenElse(hn::RebindMask(integers, best == least), where, nowhere));
  const auto next =
      hn::MinOfLanes(d, hn::IfThenElse(hn::RebindMask(d, where == column), second, best));
  return {static_cast<std::size_t>(hn::GetLane(column)), hn::GetLane(next - least)};
}

}  // namespace duewin::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace duewin::kernels {

HWY_EXPORT(relax);
HWY_EXPORT(least);
HWY_EXPORT(lower);
HWY_EXPORT(reduced);
HWY_EXPORT(select);
HWY_EXPORT(narrow);
HWY_EXPORT(bid);

double lower_minima(const double* costs, double* minima, std::size_t size) {
  return HWY_DYNAMIC_DISPATCH(lower)(costs, minima, size);
}

double least_reduced(const double* costs, const double* prices, std::size_t size) {
  return HWY_DYNAMIC_DISPATCH(reduced)(costs, prices, size);
}

double select_candidates(const double* costs, const double* prices, std::size_t size,
                         std::size_t start, Candidates& out) {
  return HWY_DYNAMIC_DISPATCH(select)(costs, prices, size, start, out);
}

void narrow_row(const double* costs, const double* prices, std::size_t size, double scale,
                double ceiling, float* out) {
  HWY_DYNAMIC_DISPATCH(narrow)(costs, prices, size, scale, ceiling, out);
}

Bid best_bid(const float* costs, const float* charges, std::size_t size) {
  return HWY_DYNAMIC_DISPATCH(bid)(costs, charges, size);
}

Nearest least_of(const double* values, std::size_t size) {
  return HWY_DYNAMIC_DISPATCH(least)(values, size);
}

Nearest relax_row(const double* costs, double base, std::size_t row, const Labels& labels,
                  bool first) {
  return HWY_DYNAMIC_DISPATCH(relax)(costs, base, row, labels, first);
}

}  // namespace duewin::kernels
#endif
