// What all kernels share.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>

namespace duewin::kernels {

inline constexpr double kInf = std::numeric_limits<double>::infinity();
inline constexpr std::size_t kNone = std::numeric_limits<std::size_t>::max();

/// A multiple of every target's vector length, in doubles.
inline constexpr std::size_t kPad = 16;

constexpr std::size_t padded(std::size_t size) {
  return (size + kPad - 1) / kPad * kPad;
}

/// Called every few milliseconds of work, if set. It stops the kernel by throwing.
using Poll = std::function<void()>;

/// Runs task(0) to task(count - 1), in any order and on any threads. `nanoseconds` is a guess at
/// their total time.
using ForEach = std::function<void(std::size_t count, double nanoseconds,
                                   const std::function<void(std::size_t)>& task)>;

/// Promising columns of one row: the best of each class of columns, the classes being column
/// numbers modulo 16. That is nearly the 16 best, includes the best, and needs no sorting.
struct Candidates {
  std::array<double, kPad> cost;  ///< infinite where a class is empty
  std::array<std::uint32_t, kPad> column;
};

}  // namespace duewin::kernels
