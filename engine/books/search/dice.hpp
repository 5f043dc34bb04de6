#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace duewin::books {

/// Random numbers by SplitMix64. The standard library's distributions differ between its makers,
/// and would cost more than a move does.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : state_(seed * 0xd1342543de82ef95) {}

  std::uint64_t bits() {
    std::uint64_t mixed = state_ += 0x9e3779b97f4a7c15;
    mixed = (mixed ^ (mixed >> 30U)) * 0xbf58476d1ce4e5b9;
    mixed = (mixed ^ (mixed >> 27U)) * 0x94d049bb133111eb;
    return mixed ^ (mixed >> 31U);
  }
  /// `end` must be below 2^32.
  std::size_t below(std::size_t end) { return ((bits() >> 32U) * end) >> 32U; }
  bool coin() { return (bits() & 1U) != 0; }
  /// Above 0 and below 1.
  double share() { return (static_cast<double>(bits() >> 12U) + 0.5) * 0x1p-52; }
  /// From 1 to `most`, and at least k with a chance of about 1 / k.
  std::size_t reach(std::size_t most) {
    const auto size = static_cast<double>(most);
    return std::min(most, static_cast<std::size_t>((size + 1) / (1 + size * share())));
  }

 private:
  std::uint64_t state_;
};

}  // namespace duewin::books
