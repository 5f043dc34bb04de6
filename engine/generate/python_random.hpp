#pragma once

#include <charconv>
#include <cstddef>
#include <initializer_list>
#include <random>
#include <string_view>

namespace duewin {

/// Rounds as printing does: to `digits` decimals, or with `general` to significant digits.
double round_as_printed(double value, int digits,
                        std::chars_format format = std::chars_format::fixed);

/// Draws what Python's random.Random(seed) draws, so that a script can make the same instances.
class PythonRandom {
 public:
  /// The seed must be shorter than 112 bytes.
  explicit PythonRandom(std::string_view seed);

  double uniform(double low, double high);
  /// As randrange(end), for an `end` from 1 to below 2^32.
  std::size_t below(std::size_t end);
  double lognormal(double mean, double deviation);

  template <class Item>
  Item choice(std::initializer_list<Item> items) {
    return items.begin()[below(items.size())];
  }

 private:
  std::mt19937 engine_;
};

}  // namespace duewin
