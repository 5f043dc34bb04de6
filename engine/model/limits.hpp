// Limits on input, all far above real use.
#pragma once

#include <cstddef>

namespace duewin {

inline constexpr std::size_t kMaxInstanceBytes = std::size_t{256} << 20U;
/// Of a result or a certificate.
inline constexpr std::size_t kMaxOutputBytes = std::size_t{2} << 30U;
inline constexpr std::size_t kMaxNesting = 32;
inline constexpr std::size_t kMaxColumns = 16'384;
inline constexpr std::size_t kMaxCells = 100'000'000;
/// Of all that is read of a workbook.
inline constexpr std::size_t kMaxUnpackedBytes = std::size_t{1} << 30U;
inline constexpr std::size_t kMaxJobs = 1'000'000;
/// Of an order book.
inline constexpr std::size_t kMaxBookJobs = 20'000;
inline constexpr std::size_t kMaxMachines = 1'000;
inline constexpr std::size_t kMaxStages = 100;
inline constexpr std::size_t kMaxJobsDone = 1'000'000'000;
/// Of an id or a family.
inline constexpr std::size_t kMaxIdBytes = 1'000;
inline constexpr std::size_t kMaxThreads = 1'024;
/// No number in an instance is larger, and no positive one is smaller than the inverse.
inline constexpr double kMaxMagnitude = 1e50;
inline constexpr double kMaxLearning = 10;
/// Its position may make a job at most so many times as long, or as short.
inline constexpr double kMaxTimeFactor = 1e60;
inline constexpr double kMaxConvexExponent = 100;
/// No processing time may pass this, so that a weighted sum of them cannot overflow.
inline constexpr double kMaxTime = 1e120;
/// Deterioration may stretch the schedule by at most this factor.
inline constexpr double kMaxGrowth = 1e100;

}  // namespace duewin
