// How far rounding may move a number. The solver and verify both go by these rules, and so agree on
// which jobs are on time and which caps are kept.
#pragma once

#include <algorithm>
#include <optional>

#include "duewin/instance.hpp"

namespace duewin {

/// A result is optimal if its bound is within this share of its cost.
inline constexpr double kOptimalGap = 1e-9;
/// A search closes a part of its plans once their bound is within this share of the best cost.
inline constexpr double kTolerance = 1e-10;

/// A sum that passes its limit by no more than this share does so through rounding, and keeps it.
inline constexpr double kSumRounding = 1e-12;
/// A decision that a file states may be off by this share, since other programs print fewer digits.
inline constexpr double kStatedRounding = 1e-9;
/// What a spreadsheet, which keeps 15 or 16 digits, may change of a number.
inline constexpr double kSheetRounding = 1e-14;
/// A stated figure may differ from the recomputed one by this share of its scale.
inline constexpr double kAgreement = 1e-8;

/// How far a window that opens at `start` may pass the limit `size`. A size is a difference, and so
/// has the rounding of the window's end, but never enough to show in the cost.
inline double size_rounding(const Instance& instance, double size, double start) {
  const double end = instance.agreed_window ? instance.agreed_window->end : start + size;
  return kSumRounding * std::min(end, 500 * size);
}

/// What an agreed window uses of the cap on the size. Its size is the difference of two dates, so
/// the rounding of those may take it past the cap. It is then at the cap.
inline double agreed_size(const Window& agreed, std::optional<double> cap) {
  const double size = agreed.end - agreed.start;
  return cap && size <= *cap + kSumRounding * agreed.end ? std::min(size, *cap) : size;
}

}  // namespace duewin
