#pragma once

#include <algorithm>
#include <array>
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
  /// Of mean 1, from a table.
  double exponential() {
    static const auto kDraws = [] {
      std::array<double, 1024> draws{};
      for (std::size_t i = 0; i < draws.size(); ++i)
        draws[i] = -std::log((static_cast<double>(i) + 0.5) / static_cast<double>(draws.size()));
      return draws;
    }();
    return kDraws[below(kDraws.size())];
  }
  /// From 1 to `most`, and at least k with a chance of about 1 / k. Those beyond are spread evenly.
  std::size_t reach(std::size_t most) {
    const std::uint64_t drawn = bits();
    const std::size_t far = 0xffffffffU / (static_cast<std::uint32_t>(drawn) | 1U);
    return far <= most ? far : 1 + (((drawn >> 32U) * most) >> 32U);
  }

 private:
  std::uint64_t state_;
};

}  // namespace duewin::books
